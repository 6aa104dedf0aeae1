import { readFileSync } from "node:fs";

const EXAMPLE = /(?:^<!-- given\n((?:(?!-->).)*)-->\s*)?^ *```ts\n(.*?)^ *```\n(?:\s*^```text\n(.*?)^```)?/gms;

/**
 * The `ts` blocks of a page. Each must stand alone, with its imports. Names that would distract can be declared in
 * app-names.d.ts, or in a comment just before the block, which readers do not see:
 *
 *     <!-- given
 *     declare const client: { send(): Promise<void> };
 *     -->
 *
 * A `text` block straight after an example is what it prints.
 */
export function examplesOf(page: string) {
  const text = readFileSync(page, "utf8").replaceAll("\r\n", "\n");
  return [...text.matchAll(EXAMPLE)].map(({ 1: given = "", 2: code, 3: output, index }) => {
    const before = text.slice(0, index);
    return {
      code: given + code,
      output,
      line: before.split("\n").length,
      heading: before.match(/(?<=^#+ ).*/gm)?.at(-1),
    };
  });
}
