import { signal } from "@preact/signals";
import { joinGroups } from "./groups.js";
import { compareKeys, countUpTo, type Row } from "./row.js";

/** The second limit is for records far larger than usual, a million of which no panel could hold. */
export const STORE_LIMIT = { records: 1_000_000, characters: 600 * 2 ** 20 };

export interface StoreListener {
  /** In time order. Some may have gone in before rows that were there already. */
  added(rows: Row[]): void;
  /** The oldest rows went. */
  removed(rows: Row[]): void;
  cleared(): void;
}

function sizeOf(row: Row): number {
  return row.marker ? row.text.length : row.text.length + row.json.length;
}

/** The latest records of all frames and workers, in time order. */
export class RecordStore {
  rows: Row[] = [];
  readonly records = signal(0);
  /** Lost to a limit, in the page or here. */
  readonly dropped = signal(0);
  readonly listeners = new Set<StoreListener>();
  private characters = 0;

  constructor(private readonly limit = STORE_LIMIT) {}

  add(batch: Row[]): void {
    const [first] = batch.sort(compareKeys);
    if (!first) return;
    // Frames and workers report a little apart, so the tail may need merging.
    const later = this.rows.splice(countUpTo(this.rows, first));
    for (const row of later.length ? later.concat(batch).sort(compareKeys) : batch) this.rows.push(row);
    let records = this.records.peek();
    for (const row of batch) {
      this.characters += sizeOf(row);
      if (row.marker) continue;
      records++;
      joinGroups(row);
    }
    for (const listener of this.listeners) listener.added(batch);

    const total = records;
    let excess = 0;
    // Markers count too, once they are as many as the records may be.
    const isOver = (): boolean =>
      records > this.limit.records ||
      this.characters > this.limit.characters ||
      this.rows.length - excess > this.limit.records * 2;
    while (isOver()) {
      const row = this.rows[excess++] as Row;
      this.characters -= sizeOf(row);
      if (!row.marker) records--;
    }
    if (excess) {
      const removed = this.rows.splice(0, excess);
      for (const listener of this.listeners) listener.removed(removed);
    }
    this.dropped.value += total - records;
    this.records.value = records;
  }

  clear(): void {
    this.rows = [];
    this.characters = this.records.value = this.dropped.value = 0;
    for (const listener of this.listeners) listener.cleared();
  }
}
