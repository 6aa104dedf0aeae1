/** What is wrong with an imported file, and where. */
export class FileError extends Error {
  constructor(file: string, line: number | undefined, cause: string) {
    super(`${file}${line === undefined ? "" : `, line ${line}`}: ${cause}`);
  }
}

/** A value from a file, short enough for a message. */
export function cite(value: unknown): string {
  const text = typeof value === "object" && value ? (Array.isArray(value) ? "a list" : "an object") : `“${value}”`;
  return text.length > 60 ? `${text.slice(0, 58)}…”` : text;
}
