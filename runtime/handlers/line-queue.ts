import { CallRecord } from "../core/record.js";
import type { Format } from "../formats/format.js";

/** A formatted record with its line break. */
export interface Line {
  text: string;
  /** Its size in UTF-8. */
  bytes: number;
}

export function toLine(formatted: string): Line {
  const text = `${formatted}\n`;
  return { text, bytes: sizeOf(text) };
}

function sizeOf(text: string): number {
  if (!/[^\0-\x7f]/.test(text)) return text.length;
  // jsdom has no `TextEncoder`. A blob is slower.
  return typeof TextEncoder === "function" ? new TextEncoder().encode(text).length : new Blob([text]).size;
}

/** A record of the handler's own, which tells whoever reads the log that it has a gap. */
export function gapNotice(format: Format, time: number, dropped: number): Line {
  const message = `${dropped} ${dropped === 1 ? "record was" : "records were"} dropped`;
  return toLine(format(new CallRecord(time, "loggrove", 30, [message], { dropped })));
}

export function joinLines(lines: readonly Line[]): Line {
  return { text: lines.map((line) => line.text).join(""), bytes: lines.reduce((sum, line) => sum + line.bytes, 0) };
}

/** How many lines from `start` on fit in `maxBytes`. It is at least one, if there is one. */
export function countFitting(lines: readonly Line[], maxBytes: number, maxLines = Infinity, start = 0): number {
  let count = 0;
  for (let bytes = 0; start + count < lines.length; count++) {
    bytes += lines[start + count]?.bytes ?? 0;
    if (count && (count >= maxLines || bytes > maxBytes)) break;
  }
  return count;
}

/** All lines in groups that fit, each of at least one. */
export function splitLines(lines: readonly Line[], maxBytes: number): Line[][] {
  const groups: Line[][] = [];
  for (let start = 0, count = 0; start < lines.length; start += count) {
    count = countFitting(lines, maxBytes, Infinity, start);
    groups.push(lines.slice(start, start + count));
  }
  return groups;
}

/** Lines that wait to be written, oldest first. */
export class LineQueue {
  lines: Line[] = [];
  bytes = 0;

  constructor(
    private readonly maxLines: number,
    private readonly maxBytes: number,
  ) {}

  /** Returns how many lines were dropped to keep within the bounds: the oldest, or this one if it can never fit. */
  push(line: Line): number {
    if (line.bytes > this.maxBytes) return 1;
    this.lines.push(line);
    this.bytes += line.bytes;
    return this.trim();
  }

  /** Puts back lines that could not be written. Returns how many were dropped. */
  restore(lines: readonly Line[]): number {
    this.lines = [...lines, ...this.lines];
    for (const line of lines) this.bytes += line.bytes;
    return this.trim();
  }

  /** Takes the oldest lines that fit, and at least one. */
  take(maxLines: number, maxBytes: number): Line[] {
    return this.remove(countFitting(this.lines, maxBytes, maxLines));
  }

  /** Takes the lines up to this one. Doing so again takes none. */
  takeThrough(last: Line | undefined): Line[] {
    return this.remove(last ? this.lines.indexOf(last) + 1 : 0);
  }

  private remove(count: number): Line[] {
    const removed = this.lines.splice(0, count);
    for (const line of removed) this.bytes -= line.bytes;
    return removed;
  }

  private trim(): number {
    let dropped = 0;
    for (; this.lines.length > this.maxLines || this.bytes > this.maxBytes; dropped++) {
      this.bytes -= this.lines.shift()?.bytes ?? 0;
    }
    return dropped;
  }
}
