// Next.js compiles a file up to three times, in several processes. They count its stripped calls in a temporary file.

import { randomUUID } from "node:crypto";
import { appendFileSync, existsSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/**
 * The environment carries the file's name to each process. Turbopack also runs a loader again when a variable that it
 * read has changed, so a module from its cache is counted too.
 */
export function openTally(): void {
  process.env.LOGGROVE_STRIP_TALLY ??= join(tmpdir(), `loggrove-stripped-${randomUUID()}`);
}

export function noteStripped(path: string, count: number): void {
  const file = process.env.LOGGROVE_STRIP_TALLY;
  if (file) appendFileSync(file, `${JSON.stringify([path, count])}\n`);
}

/** How many calls of the source went. It empties the tally. */
export function takeTotal(): number {
  const file = process.env.LOGGROVE_STRIP_TALLY;
  if (!file || !existsSync(file)) return 0;
  const counts = new Map<string, number>();
  for (const line of readFileSync(file, "utf8").trimEnd().split("\n")) {
    const [path, count]: [string, number] = JSON.parse(line);
    // On the other side of the boundary, a "use client" or "use server" module has none of its code.
    counts.set(path, Math.max(count, counts.get(path) ?? 0));
  }
  rmSync(file);
  return [...counts.values()].reduce((total, count) => total + count, 0);
}
