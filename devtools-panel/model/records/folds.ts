import { type Group, groupsAround, type NestedRow } from "./groups.js";
import type { MarkerRow } from "./row.js";

/**
 * Which groups of one view are folded. A group nests and folds only while its header is on show, so a record is never
 * out of sight without a row that counts it.
 */
export class Folds {
  private readonly headers = new Map<Group, NestedRow>();
  /** What the developer has chosen. */
  private readonly chosen = new WeakMap<Group, boolean>();
  /** While text is searched for, groups start unfolded, and choices last as long as the search. */
  private search: { text: string; chosen: WeakMap<Group, boolean> } | undefined;
  /** Rows that follow each other are mostly in one group. */
  private last: { group: Group; hides: boolean } | undefined;

  constructor(private passes: (row: NestedRow) => boolean) {}

  setTest(passes: (row: NestedRow) => boolean): void {
    this.passes = passes;
    this.last = undefined;
  }

  /** Call it before the view gets the test of a query. `text` is the query, if that looks for text. */
  setSearch(text: string | undefined): void {
    if (text !== this.search?.text) this.search = text === undefined ? undefined : { text, chosen: new WeakMap() };
  }

  isFolded(group: Group): boolean {
    return (this.search?.chosen ?? this.chosen).get(group) ?? (!this.search && !!group.startsFolded);
  }

  setFolded(group: Group, isFolded: boolean): void {
    (this.search?.chosen ?? this.chosen).set(group, isFolded);
    this.last = undefined;
  }

  /** The headers that the row is shown below, outermost first. */
  headersAbove(row: NestedRow): NestedRow[] {
    return groupsAround(row)
      .flatMap((group) => this.headers.get(group) ?? [])
      .filter((header) => this.passes(header));
  }

  foldedAbove(row: NestedRow): NestedRow[] {
    return this.headersAbove(row).filter(({ opens }) => this.isFolded(opens as Group));
  }

  hides(row: NestedRow): boolean {
    const { group } = row;
    if (!group) return false;
    if (this.last?.group !== group) this.last = { group, hides: this.foldedAbove(row).length > 0 };
    return this.last.hides;
  }

  add(rows: (NestedRow | MarkerRow)[]): void {
    for (const row of rows) if (!row.marker && row.opens) this.headers.set(row.opens, row);
    this.last = undefined;
  }

  /** Returns the `order` up to which these rows' groups may have kept others out of sight. */
  remove(rows: (NestedRow | MarkerRow)[]): number {
    let reach = -Infinity;
    for (const row of rows) {
      if (row.marker || !row.opens) continue;
      this.headers.delete(row.opens);
      if (this.isFolded(row.opens)) reach = Math.max(reach, row.opens.lastOrder);
    }
    this.last = undefined;
    return reach;
  }

  clear(): void {
    this.headers.clear();
    this.last = undefined;
  }
}
