import { type Counts, type Kind, noCounts } from "./protocol.js";

/** For each kind of record, in each page and in the test. */
export const LOG_LIMIT = { records: 10_000, characters: 16 * 2 ** 20 } as const;

export interface Item {
  kind: Kind;
  order: number;
  size: number;
}

interface Room<Kept> {
  items: (Kept | undefined)[];
  head: number;
  characters: number;
}

/** The latest records of each kind, and counts of what it lacks. */
export class BoundedLog<Kept extends Item> {
  readonly counts: Counts = noCounts();
  private readonly rooms = new Map<Kind, Room<Kept>>();

  constructor(private readonly onDrop?: (item: Kept) => void) {}

  get length(): number {
    let length = 0;
    for (const { items, head } of this.rooms.values()) length += items.length - head;
    return length;
  }

  add(item: Kept): void {
    const room = this.rooms.get(item.kind) ?? { items: [], head: 0, characters: 0 };
    this.rooms.set(item.kind, room);
    room.items.push(item);
    room.characters += item.size;
    while (room.items.length - room.head > LOG_LIMIT.records || room.characters > LOG_LIMIT.characters) this.drop(room);
  }

  addCounts(more: Partial<Counts>): void {
    for (const key of Object.keys(this.counts) as (keyof Counts)[]) this.counts[key] += Number(more[key]) || 0;
  }

  /** Oldest first. */
  list(): Kept[] {
    const all = [...this.rooms.values()].flatMap(({ items, head }) => items.slice(head) as Kept[]);
    return all.sort((one, other) => one.order - other.order);
  }

  private drop(room: Room<Kept>): void {
    const item = room.items[room.head] as Kept;
    room.items[room.head++] = undefined;
    room.characters -= item.size;
    if (room.head >= LOG_LIMIT.records) room.items.splice(0, room.head);
    room.head %= LOG_LIMIT.records;
    this.counts.dropped++;
    if (item.kind === "failing") this.counts.droppedFailing++;
    this.onDrop?.(item);
  }
}
