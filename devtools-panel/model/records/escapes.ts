// A terminal's escape sequences, as ECMA-48 defines them. Colour codes are one kind.

const SEQUENCES = [
  // A colour, a move of the cursor or the like. A limit may have cut it short.
  /\[[0-?]{0,200}[ -/]{0,4}(?:[@-~]|$)/.source,
  // A window's title or a link's target, up to its terminator.
  "[\\]PX^_][^\\x07\\x1b]*(?:\\x07|\\x1b\\\\)",
  /[#%()*+]?[0-~]/.source,
];
const SEQUENCE = new RegExp(`(\\x1b(?:${SEQUENCES.join("|")}))`, "g");

export function replaceEscapes(text: string, replacement: string): string {
  return text.includes("\x1b") ? text.replace(SEQUENCE, replacement) : text;
}

/** The text as it reads on screen. */
export function withoutEscapes(text: string): string {
  return replaceEscapes(text, "");
}

/** Text and escape sequences in turn: a sequence is at each odd index. */
export function splitEscapes(text: string): string[] {
  return text.includes("\x1b") ? text.split(SEQUENCE) : [text];
}
