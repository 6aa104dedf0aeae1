import { isRepeat, type RecordRow, type Row } from "./row.js";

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

  /**
   * Tests `source` from index `from` towards `to`, which is left out, until the deadline. Returns where it stopped.
   * Going backwards fills the lists backwards.
   */
  scan(source: Row[], from: number, to: number, test: Test, deadline: number): number {
    const { rows, counts } = this;
    const step = to < from ? -1 : 1;
    let last = rows.at(-1);
    let work = 0;
    let at = from;
    while (at !== to) {
      const row = source[at] as Row;
      at += step;
      if (row.marker || test(row)) {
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
    });
  }

  remove(start: number, length: number): void {
    this.rows.splice(start, length);
    for (const count of this.counts.splice(start, length)) this.total -= count;
  }

  prepend(row: Row, count: number): void {
    this.rows.unshift(row);
    this.counts.unshift(count);
    this.total += count;
  }
}
