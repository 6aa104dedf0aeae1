const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r" };

/** One UTF-16 unit as `\u` and four hexadecimal digits. */
export function escapeCharacter(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Text that can neither start a line of its own nor steer a terminal. A tab does neither, and stays. */
export function escapeControls(text: string): string {
  return text.replace(/(?!\t)[\p{Cc}\u2028\u2029]/gu, (control) => SHORT_ESCAPES[control] ?? escapeCharacter(control));
}
