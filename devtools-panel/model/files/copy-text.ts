import { escapeControls } from "../../../runtime/common/escape.js";
import { inNextTask } from "../common/next-task.js";
import type { Row } from "../records/row.js";
import { rowAsLine } from "./log-export.js";

/** The clipboard takes one string, and writing it blocks the panel. */
export const COPY_LIMIT = { records: 100_000, characters: 20_000_000 };
const SLICE_MS = 15;

/** A marker's line cannot be taken for a record's, which starts with the time. */
export function lineOf(row: Row): string {
  return row.marker ? `--- ${escapeControls(row.text)} ---` : rowAsLine(row);
}

/** Writes the rows a slice at a time. Gives nothing if they come to more characters than can be copied. */
export async function writeLines<T>(rows: T[], write: (row: T) => string): Promise<string[] | undefined> {
  const lines: string[] = [];
  let characters = 0;
  let deadline = performance.now() + SLICE_MS;
  for (const row of rows) {
    const line = write(row);
    characters += line.length + 1;
    if (characters > COPY_LIMIT.characters) return undefined;
    lines.push(line);
    if (performance.now() < deadline) continue;
    await new Promise<void>(inNextTask);
    deadline = performance.now() + SLICE_MS;
  }
  return lines;
}
