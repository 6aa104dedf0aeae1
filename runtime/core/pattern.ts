/**
 * Whether a pattern matches a whole name. `*` matches within one segment and `**` across segments; `**.` also matches
 * no segment at all. Only the earliest match in each segment is followed, so nothing backtracks.
 */
export function matches(pattern: string, name: string): boolean {
  // No name holds two dots in a row, so this ending ties the pattern's last text to the end of the name.
  const text = `${name} ..`;
  // Where the pattern so far can end.
  let ends = [0];
  for (const [, stars = "", literal = ""] of `${pattern} ..`.matchAll(/((?:\*\*+\.)+|\**)([^*]*)/g)) {
    let [at] = ends;
    if (at === undefined) return false;
    const slides = stars.endsWith("*");
    if (stars[1]) {
      ends = [];
      do {
        if (slides || !at || text[at - 1] === ".") ends.push(at);
        at = text.indexOf(".", at) + 1;
      } while (at);
    }
    ends = ends.flatMap((from) => {
      const found = slides ? text.indexOf(literal, from) : from;
      return found >= 0 && text.startsWith(literal, found) && !text.slice(from, found).includes(".")
        ? found + literal.length
        : [];
    });
  }
  return true;
}
