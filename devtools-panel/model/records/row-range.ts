import type { Matches } from "./matches.js";
import { listRepeats } from "./repeats.js";
import { compareKeys, countUpTo, isRepeat, type Key, type Row, START } from "./row.js";

/** The rows on show between two keys, both included. Keys stay right while rows are dropped or inserted; indexes do not. */
export interface RowRange {
  /** The end that stays when the range is extended. */
  origin: Row;
  /** Without one, the range has no start. */
  from: Row | undefined;
  to: Key;
}

/** Indexes of the rows on show. `end` is left out. */
export interface Span {
  first: number;
  end: number;
}

/** From the origin to the row at `index`, in either direction. */
export function rangeTo(origin: Row, index: number, shown: Matches, stored: Row[]): RowRange {
  const row = shown.rows[index] as Row;
  const [from, last] = compareKeys(origin, row) <= 0 ? [origin, row] : [row, origin];
  return { origin, from, to: lastRepeatOf(last, shown, stored) };
}

/** Everything up to the latest row, and what a search that is under way has yet to find. */
export function wholeRange(shown: Matches, stored: Row[]): RowRange {
  return { ...rangeTo(shown.rows[0] as Row, shown.rows.length - 1, shown, stored), from: undefined };
}

/** The end of the row's run, so that a row inserted into the run cuts nothing off the range. */
function lastRepeatOf(row: Row, { rows, counts }: Matches, stored: Row[]): Row {
  const index = countUpTo(rows, row) - 1;
  if (rows[index] !== row) return row;
  return listRepeats(stored, countUpTo(stored, row) - 1, counts[index] as number).at(-1) ?? row;
}

export function spanOf({ from, to }: RowRange, rows: Row[]): Span {
  const before = countUpTo(rows, from ?? START);
  const isShown = !!from && (rows[before - 1] === from || isRepeat(from, rows[before - 1]));
  return { first: isShown ? before - 1 : before, end: countUpTo(rows, to) };
}

/** Repeats count, and markers do not. */
export function countRecords({ first, end }: Span, { rows, counts }: Matches): number {
  let records = 0;
  for (let i = first; i < end; i++) if (!(rows[i] as Row).marker) records += counts[i] as number;
  return records;
}

/** The span's markers and records, with every repeat. */
export function listRows({ first, end }: Span, { rows, counts }: Matches, stored: Row[]): Row[] {
  const listed: Row[] = [];
  let at = 0;
  for (let i = first; i < end; i++) {
    const [row, count] = [rows[i] as Row, counts[i] as number];
    if (count === 1) listed.push(row);
    else {
      at = stored.indexOf(row, at);
      for (const repeat of listRepeats(stored, at, count)) listed.push(repeat);
    }
  }
  return listed;
}
