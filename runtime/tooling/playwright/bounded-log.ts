import { type Counts, type Kind, noCounts } from "./protocol.js";

/** For each kind of record, in each page and in the test. */
export const LOG_LIMIT = { records: 10_000, characters: 16 * 2 ** 20 } as const;

export interface Item {
  kind: Kind;
  logger: string;
  order: number;
  size: number;
}

/** The items of one kind, by logger. */
class Room<Kept extends Item> {
  readonly byLogger = new Map<string, Kept[]>();
  /** The lists that have each length, so that the longest is found without a search. */
  private readonly byLength: Set<Kept[]>[] = [];
  private records = 0;
  private characters = 0;

  get isOverfull(): boolean {
    return this.records > LOG_LIMIT.records || this.characters > LOG_LIMIT.characters;
  }

  add(item: Kept): void {
    const list = this.byLogger.get(item.logger) ?? [];
    list.push(item);
    this.noteChange(list, item, 1);
  }

  /** Takes out the oldest item of the logger that has most. */
  drop(): Kept {
    const [list] = this.byLength.at(-1) as Iterable<Kept[]> as [Kept[]];
    const item = list.shift() as Kept;
    this.noteChange(list, item, -1);
    return item;
  }

  private noteChange(list: Kept[], { logger, size }: Kept, change: 1 | -1): void {
    const { byLength } = this;
    this.records += change;
    this.characters += change * size;
    byLength[list.length - change]?.delete(list);
    if (list.length) {
      this.byLogger.set(logger, list);
      byLength[list.length] = (byLength[list.length] ?? new Set()).add(list);
    } else this.byLogger.delete(logger);
    while (byLength.length && !byLength.at(-1)?.size) byLength.pop();
  }
}

/** Records within a limit, and counts of what it lacks. One noisy logger cannot push out the others' records. */
export class BoundedLog<Kept extends Item> {
  readonly counts: Counts = noCounts();
  private readonly rooms = new Map<Kind, Room<Kept>>();

  constructor(private readonly onDrop?: (item: Kept) => void) {}

  add(item: Kept): void {
    const room = this.rooms.get(item.kind) ?? new Room();
    this.rooms.set(item.kind, room);
    room.add(item);
    while (room.isOverfull) {
      const dropped = room.drop();
      this.counts.dropped++;
      if (dropped.kind === "failing") this.counts.droppedFailing++;
      this.onDrop?.(dropped);
    }
  }

  addCounts(more: Partial<Counts>): void {
    for (const key of Object.keys(this.counts) as (keyof Counts)[]) this.counts[key] += Number(more[key]) || 0;
  }

  /** Oldest first. */
  list(): Kept[] {
    const all = [...this.rooms.values()].flatMap(({ byLogger }) => [...byLogger.values()].flat());
    return all.sort((one, other) => one.order - other.order);
  }
}
