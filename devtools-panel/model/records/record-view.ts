import { signal } from "@preact/signals";
import { inNextTask } from "../common/next-task.js";
import { Folds } from "./folds.js";
import type { NestedRow } from "./groups.js";
import { Matches, type Test } from "./matches.js";
import type { RecordStore, StoreListener } from "./record-store.js";
import { compareKeys, countUpTo, type Key, keyBefore, type RecordRow, type Row, START } from "./row.js";

const SLICE_MS = 8;
/** A long search shows what it has found this often. */
const PREVIEW_MS = 200;

interface Search {
  found: Matches;
  /** Rows after this key have been tested. */
  upTo: Key;
  nextPreview: number;
}

/**
 * The rows on show. A new test searches backwards from the latest row, so that the end of the list, which is what is on
 * screen, comes first. All work is cut into slices, so that typing never waits for it.
 */
export class RecordView implements StoreListener {
  matches = new Matches();
  test: Test = () => true;
  readonly folds = new Folds(this.test);
  readonly revision = signal(0);
  /** Goes up when the developer asks for other rows. */
  readonly generation = signal(0);
  readonly pausedAt = signal<Key | undefined>(undefined);
  /** Rows up to this key have been tested, or will be by the search. */
  private scanned = START;
  /** The earliest row that was merged in behind `scanned`. */
  private outOfOrder: Key | undefined;
  private search: Search | undefined;
  private isScheduled = false;

  constructor(private readonly store: RecordStore) {
    store.listeners.add(this);
    this.folds.add(store.rows);
  }

  get isSearching(): boolean {
    return !!this.search;
  }

  /** Rows after this key are not on show. */
  get end(): Key {
    return this.pausedAt.peek() ?? this.store.rows.at(-1) ?? START;
  }

  /** How many records the test hides. Not known during a search. */
  get hidden(): number {
    return countUpTo(this.store.rows, this.scanned) - this.matches.total - this.matches.folded.length;
  }

  /** How many rows have come since the pause. */
  get waiting(): number {
    const pausedAt = this.pausedAt.value;
    return pausedAt ? this.store.rows.length - countUpTo(this.store.rows, pausedAt) : 0;
  }

  /** A quiet search, for a test that only time has changed, leaves the old rows on show until it is done. */
  setTest(test: Test, isQuiet = false): void {
    this.test = test;
    this.folds.setTest(test);
    this.scanned = this.end;
    this.outOfOrder = undefined;
    this.search = { found: new Matches(), upTo: this.scanned, nextPreview: isQuiet ? Infinity : 0 };
    if (!isQuiet) this.generation.value = this.generation.peek() + 1;
    this.schedule();
  }

  setPaused(isPaused: boolean): void {
    this.pausedAt.value = isPaused ? this.end : undefined;
    this.schedule();
  }

  setFolded(header: NestedRow, isFolded: boolean): void {
    if (!header.opens) return;
    this.folds.setFolded(header.opens, isFolded);
    this.refold(header, header.opens.lastOrder);
    this.publish();
  }

  /** Every record on show, with the repeats and what folded groups hold. */
  listRecords(): RecordRow[] {
    const { rows } = this.store;
    return rows.slice(0, countUpTo(rows, this.end)).filter((row): row is RecordRow => !row.marker && this.test(row));
  }

  added(rows: Row[]): void {
    const first = rows[0] as Row;
    this.folds.add(rows);
    if (compareKeys(first, this.outOfOrder ?? this.scanned) < 0) this.outOfOrder = first;
    if (!this.search) this.work();
  }

  removed(removed: Row[]): void {
    const last = removed.at(-1) as Row;
    if (this.search && compareKeys(last, this.search.upTo) <= 0) {
      if (this.folds.remove(removed) >= this.search.upTo.order) this.setTest(this.test, true);
      return;
    }
    if (this.search) this.endSearch(this.search);
    this.rewind();
    const { matches } = this;
    const isShown = (row: Row): boolean => !!row.marker || (this.test(row) && !this.folds.hides(row));
    matches.folded.splice(0, countUpTo(matches.folded, last));
    const gone = countUpTo(matches.rows, last);
    const head = matches.rows[gone - 1];
    // The last run of repeats to go may reach into the rows that stay.
    let left = matches.counts[gone - 1] ?? 0;
    matches.remove(0, gone);
    if (head && left > 1) {
      const run = removed.slice(countUpTo(removed, keyBefore(head)), countUpTo(removed, this.scanned));
      left -= run.filter(isShown).length;
      const next = left > 0 && this.store.rows.find(isShown);
      if (next) matches.prepend(next, left);
    }
    // What is left of a folded group comes out when its header goes.
    const reach = this.folds.remove(removed);
    if (reach >= (this.store.rows[0]?.order ?? Infinity)) this.refold(START, reach);
    this.publish();
    this.schedule();
  }

  cleared(): void {
    this.matches = new Matches();
    this.folds.clear();
    this.scanned = START;
    this.search = this.outOfOrder = undefined;
    if (this.pausedAt.peek()) this.pausedAt.value = START;
    this.publish();
  }

  private publish(): void {
    this.revision.value = this.revision.peek() + 1;
  }

  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    inNextTask(() => {
      this.isScheduled = false;
      this.work();
    });
  }

  private work(): void {
    const deadline = performance.now() + SLICE_MS;
    if (this.search && !this.searchOn(this.search, deadline)) {
      this.schedule();
      return;
    }
    this.rewind();
    const { rows } = this.store;
    const from = countUpTo(rows, this.scanned);
    const to = Math.max(from, countUpTo(rows, this.end));
    const stopped = this.matches.scan(rows, from, to, this.test, deadline, this.folds);
    if (stopped > from) this.scanned = rows[stopped - 1] as Row;
    if (stopped < to) this.schedule();
    this.publish();
  }

  /** Tests the rows from a key up to an `order` again: at once if one slice will do, or else with a quiet search. */
  private refold(from: Key, lastOrder: number): void {
    if (!this.search) {
      this.rewind();
      const { rows } = this.store;
      const shown = this.matches.rows;
      // A run of repeats may reach into the range from either side, so it takes in one more on each.
      const before = shown[countUpTo(shown, from) - 1];
      const beyond = shown[countUpTo(shown, { order: lastOrder, id: Infinity }) + 1];
      const [after, upTo] = [before ? keyBefore(before) : START, beyond ? keyBefore(beyond) : this.scanned];
      const [start, found] = [countUpTo(rows, after), new Matches()];
      const end = Math.max(start, countUpTo(rows, upTo));
      if (found.scan(rows, start, end, this.test, performance.now() + SLICE_MS, this.folds) === end) {
        this.matches.replace(after, upTo, found);
        return;
      }
    }
    this.setTest(this.test, true);
  }

  /** Returns whether the search is done. */
  private searchOn(search: Search, deadline: number): boolean {
    const { rows } = this.store;
    const stopped = search.found.scan(rows, countUpTo(rows, search.upTo) - 1, -1, this.test, deadline, this.folds);
    if (stopped < 0) {
      this.endSearch(search);
      return true;
    }
    search.upTo = rows[stopped] as Row;
    if (deadline > search.nextPreview && (search.found.total || search.nextPreview)) {
      search.nextPreview = deadline + PREVIEW_MS;
      this.matches = search.found.reversed();
      this.publish();
    }
    // An empty list is not worth a flicker, unless the search is going to be long.
    search.nextPreview ||= deadline + SLICE_MS;
    return false;
  }

  private endSearch({ found }: Search): void {
    this.matches = found.reversed();
    this.search = undefined;
  }

  /** Forgets what was found after a row that arrived out of order, and the run of repeats that it may have split. */
  private rewind(): void {
    if (!this.outOfOrder) return;
    const { matches } = this;
    let kept = countUpTo(matches.rows, keyBefore(this.outOfOrder));
    const isInRun = (matches.counts[kept - 1] ?? 0) > 1;
    this.scanned = keyBefore(isInRun ? (matches.rows[--kept] as Row) : this.outOfOrder);
    this.outOfOrder = undefined;
    matches.remove(kept, Infinity);
    matches.folded.length = countUpTo(matches.folded, this.scanned);
  }
}
