import { countUpTo, type Key, type Row } from "../../model/records/row.js";

export const ROW_HEIGHT = 20;

/**
 * Where rows lie in the whole list. All have one height, except the few that are expanded, and the wrapped ones that were
 * drawn lately. So a wrapped row far from the screen counts as one line, and a long list costs no more than a short one.
 */
export class Geometry {
  /** In order of index. */
  private readonly tall: [index: number, extra: number][] = [];

  constructor(
    readonly rows: Row[],
    expanded: ReadonlyMap<Row, { height: number }>,
    wrapped: ReadonlyMap<Row, number> = new Map(),
  ) {
    const add = (row: Row, height: number): void => {
      const index = this.indexOf(row);
      if (rows[index] === row) this.tall.push([index, height - ROW_HEIGHT]);
    };
    for (const [row, { height }] of expanded) add(row, height);
    for (const [row, height] of wrapped) if (!expanded.has(row)) add(row, height);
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

  heightOf(index: number): number {
    return ROW_HEIGHT + (this.tall.find(([at]) => at === index)?.[1] ?? 0);
  }

  /** The row that is so many pixels below this one, or above it. It is another row, if there is one. */
  indexBeyond(index: number, pixels: number): number {
    const y = this.topOf(index) + pixels;
    // Upwards, a row that only partly fits is not passed over.
    const found = this.indexAt(Math.max(0, pixels < 0 ? y + ROW_HEIGHT - 1 : y));
    return found === index ? index + Math.sign(pixels) : found;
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
