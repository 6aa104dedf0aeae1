// A rule knows a function only by the name in a stack frame, so the panel reads the script to see that no other has it.
// This is a search and no parser: text in a comment or a string counts too, which can only withhold an offer.

/** These bound the search in a minified bundle, where a name is a letter or two. */
const MAX_MENTIONS = 20_000;
const MAX_PARAMETERS_LENGTH = 1000;
const NEARBY = 80;

const NAME_CHARACTER = /[\p{L}\p{N}_$#]/u;
const KEYWORD_BEFORE = /\b(function\s*\*?|class)\s*$/;
const ASSIGNMENT = /^["']?\s*(:|(?:\|\||\?\?)?=(?![=>]))\s*(?:async\b\s*)?/;
const NAMELESS_VALUE = /^(function\s*\*?\s*\(|class\s*(\{|extends\b)|[\p{L}\p{N}_$]+\s*=>)/u;

/** `property` is an anonymous function that the engine names after the property that it is given to. */
type Naming = "declaration" | "property";

/** Where the name of the function is in the code, if one function is declared with it and no other gets it. */
export function findOnlyDeclaration(code: string, name: string): number | undefined {
  let found: number | undefined;
  let mentions = 0;
  for (let at = code.indexOf(name); at >= 0; at = code.indexOf(name, at + name.length)) {
    const end = at + name.length;
    if (NAME_CHARACTER.test(code.charAt(at - 1)) || NAME_CHARACTER.test(code.charAt(end))) continue;
    if (++mentions > MAX_MENTIONS) return;
    const naming = namingAt(code, at, end);
    if (!naming) continue;
    if (naming === "property" || found !== undefined) return;
    found = at;
  }
  return found;
}

/** How the mention of a name gives that name to a function, if it does. */
function namingAt(code: string, start: number, end: number): Naming | undefined {
  const before = code.slice(Math.max(0, start - NEARBY), start);
  if (KEYWORD_BEFORE.test(before)) return "declaration";
  const isMember = before.endsWith(".");
  const [assignment, sign] = ASSIGNMENT.exec(code.slice(end, end + NEARBY)) ?? [];
  if (!assignment) return !isMember && afterParameters(code, end).startsWith("{") ? "declaration" : undefined;

  const value = end + assignment.length;
  if (!NAMELESS_VALUE.test(code.slice(value, value + NEARBY)) && !afterParameters(code, value).startsWith("=>")) return;
  return isMember || sign === ":" ? "property" : "declaration";
}

/** What follows the parentheses that open here. Empty if none do. */
function afterParameters(code: string, start: number): string {
  if (!/^\s*\(/.test(code.slice(start, start + NEARBY))) return "";
  let depth = 0;
  for (let at = start; at < start + MAX_PARAMETERS_LENGTH; at++) {
    if (code[at] === "(") depth++;
    else if (code[at] === ")" && !--depth) return code.slice(at + 1, at + NEARBY).trimStart();
  }
  return "";
}
