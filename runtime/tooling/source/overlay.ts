/** A stretch of the code, by offset, and what is to stand there. */
export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** What to change in a module. `appended` goes at its end. */
export interface Edits {
  edits: Edit[];
  appended: string[];
}

/** Gives the module's name. It is exactly as long as the `import.meta` that it replaces. */
export const NAME_CALL = "$loggrove()";

/** A function, since that is hoisted. */
export function nameFunction(name: string): string {
  return `function ${NAME_CALL} { return ${JSON.stringify(name)}; }`;
}

/**
 * Makes edits that do not overlap, in the order of the code. Where each text fits its stretch, no other character
 * moves, so every source map made before or after stays right.
 */
export function applyEdits(code: string, { edits, appended }: Edits): string {
  const parts = edits.map(({ start, end, text }, index) => {
    return code.slice(edits[index - 1]?.end ?? 0, start) + overlay(code.slice(start, end), text);
  });
  return `${parts.join("")}${code.slice(edits.at(-1)?.end ?? 0)}\n${appended.join("\n")}\n`;
}

/** Writes `text` over the start of the original's first line. The rest turns to spaces, and keeps its line breaks. */
function overlay(original: string, text: string): string {
  const blank = original.replace(/./g, " ");
  return blank.replace(/^ */, (firstLine) => text.padEnd(firstLine.length));
}
