import type { DraftRecord, Hook } from "./hook.js";

type Ring = Pick<Hook, "backlog" | "capacity" | "recorded">;

export const DEFAULT_BACKLOG = 1000;

/** Counts a record, and keeps it for a panel that opens later. */
export function keepRecord(ring: Ring, record: DraftRecord): void {
  if (ring.capacity) ring.backlog[ring.recorded % ring.capacity] = record;
  ring.recorded++;
}

/** The records that are kept, oldest first, with their numbers. */
export function keptRecords({ backlog, capacity, recorded }: Ring): [number: number, record: DraftRecord][] {
  const kept: [number, DraftRecord][] = [];
  for (let number = Math.max(0, recorded - capacity); number < recorded; number++) {
    const record = backlog[number % capacity];
    if (record) kept.push([number, record]);
  }
  return kept;
}

/** A ring of another size, with as many of the latest records as fit. */
export function resized(ring: Ring, capacity: number): Ring {
  const backlog: DraftRecord[] = [];
  if (capacity) for (const [number, record] of keptRecords(ring)) backlog[number % capacity] = record;
  return { backlog, capacity, recorded: ring.recorded };
}
