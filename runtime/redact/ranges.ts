import { MASK } from "./copy.js";

/** A part of a text. `end` is not in it. */
export interface Range {
  start: number;
  end: number;
}

export function byStart(a: Range, b: Range): number {
  return a.start - b.start;
}

/** Sorts ranges, and joins those that overlap. */
export function join(ranges: readonly Range[]): Range[] {
  const joined: Range[] = [];
  for (const { start, end } of [...ranges].sort(byStart)) {
    const last = joined.at(-1);
    if (last && start < last.end) last.end = Math.max(last.end, end);
    else joined.push({ start, end });
  }
  return joined;
}

/** For each part, the ranges that overlap it. Both lists are sorted, and neither overlaps itself. */
export function overlapping(parts: readonly Range[], ranges: readonly Range[]): Range[][] {
  let first = 0;
  return parts.map(({ start, end }) => {
    while ((ranges[first]?.end ?? Infinity) <= start) first++;
    let after = first;
    while ((ranges[after]?.start ?? Infinity) < end) after++;
    return ranges.slice(first, after);
  });
}

export function maskRanges(text: string, ranges: readonly Range[]): string {
  let masked = "";
  let done = 0;
  for (const { start, end } of join(ranges)) {
    masked += text.slice(done, start) + MASK;
    done = end;
  }
  return masked + text.slice(done);
}
