import { countUpTo, type Key, type Row } from "../../model/records/row.js";

export const ROW_HEIGHT = 20;

/** Where rows lie in the whole list. All have one height, except the few that are expanded. */
export class Geometry {
  /** In order of index. */
  private readonly tall: [index: number, extra: number][] = [];

  constructor(
    readonly rows: Row[],
    expanded: ReadonlyMap<Row, { height: number }>,
  ) {
    for (const [row, { height }] of expanded) {
      const index = this.indexOf(row);
      if (rows[index] === row) this.tall.push([index, height - ROW_HEIGHT]);
    }
    this.tall.sort(([a], [b]) => a - b);
  }

  get height(): number {
    return this.topOf(this.rows.length);
  }

  /** The row that stands for the key: the last one at or before it, or -1. */
  indexOf(key: Key): number {
    return countUpTo(this.rows, key) - 1;
  }

  topOf(index: number): number {
    return this.tall.reduce((top, [at, extra]) => (at < index ? top + extra : top), index * ROW_HEIGHT);
  }

  indexAt(y: number): number {
    let rest = y;
    for (const [index, extra] of this.tall) {
      if (rest < (index + 1) * ROW_HEIGHT) break;
      if (rest < (index + 1) * ROW_HEIGHT + extra) return index;
      rest -= extra;
    }
    return Math.max(0, Math.min(this.rows.length - 1, Math.floor(rest / ROW_HEIGHT)));
  }
}
