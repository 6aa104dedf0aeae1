import MagicString from "magic-string";
import { findCalls, type Range } from "./find-calls.js";
import type { PluginOptions } from "./options.js";
import { mayExportLoggrove, moduleName, readManifest } from "./packages.js";

/** Gives the module's name. It is exactly as long as the `import.meta` that it replaces. */
const NAME_CALL = "$loggrove()";

/**
 * Gives each `getLogger(import.meta)` its module's name, for any bundler. Returns nothing if there is no such call, and
 * throws if the code cannot be parsed.
 */
export function transform(code: string, path: string, { functions = [] }: PluginOptions): string | undefined {
  const ranges = findCalls(code, {
    functions,
    mayExportLoggrove: (source) => mayExportLoggrove(source, path, readManifest),
  });
  return ranges.length ? rewrite(code, ranges, moduleName(path, readManifest)) : undefined;
}

/**
 * Puts the name in place of each `import.meta`, and moves no other character, so that every source map made before or
 * after stays right. A map of our own would not do: under webpack it would replace the compiler's, not add to it.
 * The name goes at the end, in a function, which is hoisted.
 */
export function rewrite(code: string, ranges: Range[], name: string): string {
  const edited = new MagicString(code);
  for (const { start, end } of ranges) edited.update(start, end, overlay(code.slice(start, end), NAME_CALL));
  return edited.append(`\nfunction ${NAME_CALL} { return ${JSON.stringify(name)}; }\n`).toString();
}

/** Writes `text` over the start of the original's first line. The rest turns to spaces, and keeps its line breaks. */
function overlay(original: string, text: string): string {
  const blank = original.replace(/./g, " ");
  return blank.replace(/^ */, (firstLine) => text.padEnd(firstLine.length));
}
