import type { Folds } from "./folds.js";
import { countUpTo, isRepeat, type Key, type RecordRow, type Row } from "./row.js";

export type Test = (row: RecordRow) => boolean;

/** How much text may be searched between two looks at the clock. */
const CHARACTERS_PER_CLOCK_CHECK = 30_000;

/** The rows that pass a test, with consecutive repeats as one row and a count. */
export class Matches {
  /** The earliest row of each run of repeats. */
  rows: Row[] = [];
  counts: number[] = [];
  /** The sum of the counts. */
  total = 0;
  /** The records that pass too, but are inside a folded group. */
  folded: RecordRow[] = [];

  /**
   * Tests `source` from index `from` towards `to`, which is left out, until the deadline. Returns where it stopped.
   * Going backwards fills the lists backwards.
   */
  scan(source: Row[], from: number, to: number, test: Test, deadline: number, folds?: Folds): number {
    const { rows, counts } = this;
    const step = to < from ? -1 : 1;
    let last = rows.at(-1);
    let work = 0;
    let at = from;
    while (at !== to) {
      const row = source[at] as Row;
      at += step;
      const passes = row.marker || test(row);
      if (passes && !row.marker && folds?.hides(row)) this.folded.push(row);
      else if (passes) {
        this.total++;
        if (isRepeat(row, last)) {
          (counts[counts.length - 1] as number)++;
          if (step < 0) rows[rows.length - 1] = row;
        } else {
          rows.push(row);
          counts.push(1);
        }
        last = row;
      }
      work += row.text.length + 16;
      if (work < CHARACTERS_PER_CLOCK_CHECK) continue;
      if (performance.now() > deadline) break;
      work = 0;
    }
    return at;
  }

  reversed(): Matches {
    return Object.assign(new Matches(), {
      rows: this.rows.toReversed(),
      counts: this.counts.toReversed(),
      total: this.total,
      folded: this.folded.toReversed(),
    });
  }

  remove(start: number, length: number): void {
    this.rows.splice(start, length);
    for (const count of this.counts.splice(start, length)) this.total -= count;
  }

  /** Puts `found` in place of all that lies after one key, up to another. No run of repeats may span either. */
  replace(after: Key, upTo: Key, found: Matches): void {
    const [start, end] = [countUpTo(this.rows, after), countUpTo(this.rows, upTo)];
    const { rows, counts, folded } = this;
    for (let i = start; i < end; i++) this.total -= counts[i] as number;
    this.total += found.total;
    this.rows = rows.slice(0, start).concat(found.rows, rows.slice(end));
    this.counts = counts.slice(0, start).concat(found.counts, counts.slice(end));
    this.folded = folded.slice(0, countUpTo(folded, after)).concat(found.folded, folded.slice(countUpTo(folded, upTo)));
  }

  prepend(row: Row, count: number): void {
    this.rows.unshift(row);
    this.counts.unshift(count);
    this.total += count;
  }
}
