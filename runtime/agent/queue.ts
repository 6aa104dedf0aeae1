import type { WireRecord } from "../common/protocol.js";

export const QUEUE_LIMIT = { records: 200_000, characters: 64 * 2 ** 20 } as const;
/** Small enough that neither the page nor the panel stalls on one batch. */
const BATCH_LIMIT = { records: 4000, characters: 2 ** 20 } as const;

type Wired = [...WireRecord, ...unknown[]];

function sizeOf(record: Wired): number {
  return record[2].length + record[4].length + record[5].length;
}

/** Records waiting for a pull. When it is full the oldest go, and the panel counts the gap in their numbers. */
export class Queue<Item extends Wired = WireRecord> {
  private records: (Item | undefined)[] = [];
  private head = 0;
  private characters = 0;

  get length(): number {
    return this.records.length - this.head;
  }

  push(record: Item): void {
    this.records.push(record);
    this.characters += sizeOf(record);
    while (this.length > QUEUE_LIMIT.records || this.characters > QUEUE_LIMIT.characters) this.shift();
  }

  takeBatch(): Item[] {
    const batch: Item[] = [];
    const floor = this.characters - BATCH_LIMIT.characters;
    while (this.length && batch.length < BATCH_LIMIT.records && this.characters > floor) batch.push(this.shift());
    return batch;
  }

  private shift(): Item {
    const record = this.records[this.head] as Item;
    this.records[this.head++] = undefined;
    this.characters -= sizeOf(record);
    if (this.head * 2 > this.records.length) {
      this.records = this.records.slice(this.head);
      this.head = 0;
    }
    return record;
  }
}
