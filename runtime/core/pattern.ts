/**
 * Whether a pattern matches a whole name. `*` matches within one segment and `**` across segments; `**.` also matches
 * no segment at all. The cost is the pattern's length times the name's, where a regular expression could backtrack.
 */
export function matches(pattern: string, name: string): boolean {
  // ends[i]: the tokens so far can match the first i characters.
  let ends: (boolean | undefined)[] = [true];
  for (const token of pattern.match(/\*\*\.?|./gs) ?? []) {
    const before = ends;
    let passed: boolean | undefined;
    ends = [];
    for (let i = 0; i <= name.length; i++) {
      const last = name[i - 1] ?? ".";
      passed = before[i] || (passed && (token !== "*" || last !== "."));
      ends[i] = token[0] === "*" ? passed && (!token[2] || last === ".") : before[i - 1] && last === token;
    }
  }
  return !!ends[name.length];
}
