import type { Node } from "./syntax.js";

/** With `()` it is exactly as long as `import.meta`. */
const FUNCTION = "$loggrove";

/**
 * Puts the name in place of each `import.meta`, and moves no other character, so that every source map made before or
 * after stays right. A map of our own would not do: under webpack it would replace the compiler's, not add to it.
 * The name goes at the end, in a function, which is hoisted.
 */
export function rewrite(code: string, places: Node[], name: string): string {
  let result = "";
  let from = 0;
  for (const { start, end } of places) {
    const blank = code.slice(start, end).replace(/./g, " ");
    result += code.slice(from, start) + blank.replace(/^ {0,11}/, () => `${FUNCTION}()`);
    from = end;
  }
  return `${result}${code.slice(from)}\nfunction ${FUNCTION}() { return ${JSON.stringify(name)}; }\n`;
}
