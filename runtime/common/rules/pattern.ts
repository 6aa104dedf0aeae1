/** No name holds two dots in a row, so adding this to both ties the pattern's end to the name's. */
const END_OF_NAME = " ..";

/**
 * Whether a pattern matches a whole name. `*` matches within one segment and `**` across segments; `**.` also matches
 * no segment at all. Only the earliest match in each segment is followed, so nothing backtracks.
 */
export function matches(pattern: string, name: string): boolean {
  const text = name + END_OF_NAME;
  // The places in the text where the pattern so far can end, earliest first.
  let ends = [0];
  // Each piece is a wildcard, which may be missing at the start, and the literal text after it.
  const pieces = (pattern + END_OF_NAME).matchAll(/((?:\*\*+\.)+|\**)([^*]*)/g) as Iterable<[string, string, string]>;
  for (const [, wildcard, literal] of pieces) {
    let [start] = ends as [number];
    if (!ends.length) return false;
    const skipsText = wildcard.endsWith("*");
    if (wildcard.length > 1) {
      // It reaches the start of each later segment. `**.` cannot end in the middle of one.
      ends = [];
      do {
        if (skipsText || !start || text[start - 1] === ".") ends.push(start);
        start = text.indexOf(".", start) + 1;
      } while (start);
    }
    ends = ends.flatMap((from) => {
      const at = skipsText ? text.indexOf(literal, from) : from;
      const isMatch = at >= 0 && text.startsWith(literal, at) && !text.slice(from, at).includes(".");
      return isMatch ? at + literal.length : [];
    });
  }
  return true;
}
