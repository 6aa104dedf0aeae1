// The build puts this in place of `Array.from` in the embedded panel and its libraries, which share the page's
// built-ins. Prototype.js and MooTools replace that function with one that cannot read a Set.
function arrayFrom(
  items: Iterable<unknown> | ArrayLike<unknown>,
  map?: (item: unknown, i: number) => unknown,
): unknown[] {
  const list = [
    ...(Symbol.iterator in Object(items) ? (items as Iterable<unknown>) : Array.prototype.values.call(items)),
  ];
  return map ? list.map((item, i) => map(item, i)) : list;
}

export { arrayFrom as "Array.from" };
