import { type Absence, OBJECT_LIMIT, type ObjectRequest, type ValuePath } from "../common/object-request.js";
import type { Reading } from "../common/values/read.js";
import { ownValue } from "../common/values/reflect.js";
import { type Container, isPrimitive, MAX_ALIASES, unwrap, type Value } from "../common/values/value.js";
import { type DraftRecord, type Hook, STEP } from "../core/hook.js";

/** How much the readings that wait for a pull may hold, in characters of their snapshots. */
const MAX_WAITING_CHARACTERS = 4 * 2 ** 20;

interface Waiting {
  number: number;
  time: number;
  reading: Reading;
  /** About how many links it will need. */
  size: number;
  characters: number;
}

interface Linked {
  number: number;
  time: number;
  links: Map<string, WeakRef<object>>;
  size: number;
}

interface Opened {
  path: string;
  container: Container;
  parent?: Opened | undefined;
}

/** The latest entries whose sizes fit the limit on links. */
class Latest<Entry extends { size: number }> {
  private entries: (Entry | undefined)[] = [];
  private head = 0;
  private size = 0;

  add(entry: Entry, onDrop?: (entry: Entry) => void): void {
    this.entries.push(entry);
    this.size += entry.size;
    while (this.size > OBJECT_LIMIT.links) {
      const oldest = this.entries[this.head] as Entry;
      this.entries[this.head++] = undefined;
      this.size -= oldest.size;
      onDrop?.(oldest);
    }
    if (this.head * 2 <= this.entries.length) return;
    this.entries = this.list();
    this.head = 0;
  }

  list(): Entry[] {
    return this.entries.slice(this.head) as Entry[];
  }
}

/**
 * Links one tree's records to the app's own objects. It goes by what the reader met, so it reads nothing itself, and a
 * nested object is the one that was there at the call. A `WeakRef` is costly, so they are made at the next pull.
 */
export class LoggedObjects {
  private waiting = new Latest<Waiting>();
  private waitingCharacters = 0;
  private linked = new Latest<Linked>();
  /** Only here to keep a literal that was just logged alive. */
  private held: DraftRecord[] = [];
  private next = 0;

  constructor(private readonly hook: Hook) {}

  keep(number: number, record: DraftRecord, reading: Reading, characters: number): void {
    const size = Math.min(reading.sources.length, OBJECT_LIMIT.linksInRecord);
    if (!size || this.isRedacted(record)) return;
    this.held[this.next++ % OBJECT_LIMIT.heldRecords] = record;
    this.waitingCharacters += characters;
    this.waiting.add({ number, time: record.time, reading, size, characters }, this.onDrop);
    if (this.waitingCharacters > MAX_WAITING_CHARACTERS) this.weaken();
  }

  /** Swaps the readings, which keep their objects alive, for weak links. */
  weaken(): void {
    // With `backlog: 0`, the app has asked that no record keep its objects.
    if (!this.hook.capacity) this.held = [];
    if (!this.waitingCharacters) return;
    for (const { number, time, reading } of this.waiting.list()) {
      const links = linksOf(reading);
      this.linked.add({ number, time, links, size: Math.max(1, links.size) });
    }
    this.waiting = new Latest();
    this.waitingCharacters = 0;
  }

  find({ number, time, path }: ObjectRequest): object | Absence {
    this.weaken();
    const entry = this.linked.list().findLast((entry) => entry.number === number && entry.time === time);
    const link = entry?.links.get(path.reduce<string>(stepInto, ""));
    if (link) return link.deref() ?? "collected";
    if (entry) return "unlinked";
    return this.findInBacklog(number, time, path) ?? (this.hook.redactions?.length ? "redacted" : "unlinked");
  }

  clear(): void {
    this.waiting = new Latest();
    this.linked = new Latest();
    this.waitingCharacters = 0;
    this.held = [];
  }

  private readonly onDrop = ({ characters }: Waiting): void => {
    this.waitingCharacters -= characters;
  };

  /** Redaction notes a record's leading text before it puts copies in place of the values. */
  private isRedacted(record: DraftRecord): boolean {
    return !!this.hook.steps[STEP.redact] && record.leading !== undefined;
  }

  /** For a record that was read before this panel came, as those of an always captured site are. */
  private findInBacklog(number: number, time: number, [index, ...rest]: ValuePath): object | "redacted" | undefined {
    const { backlog, capacity, recorded } = this.hook;
    const record = number >= recorded - capacity ? backlog[number % capacity] : undefined;
    if (record?.time !== time) return;
    if (this.isRedacted(record)) return "redacted";
    const value = typeof index === "number" && !rest.length ? ownValue(record.args, index) : undefined;
    return isPrimitive(value) ? undefined : (value as object);
  }
}

function stepInto(path: string, step: string | number): string {
  return typeof step === "number" ? `${path}/${step}` : `${path}"${step.length}"${step}`;
}

/** By path. The shallowest come first, so that the limit takes the deepest. */
function linksOf({ args, fields, sources }: Reading): Map<string, WeakRef<object>> {
  const links = new Map<string, WeakRef<object>>();
  const lives = new Map<Value, object>(sources);
  const queue: Opened[] = [{ path: stepInto("", "fields"), container: fields }];
  const link = (parent: Opened | undefined, step: string | number, given: Value): void => {
    if (isPrimitive(given) || links.size >= OBJECT_LIMIT.linksInRecord) return;
    const live = liveOf(given, lives);
    const value = unwrap(given);
    if (!live || isPrimitive(value) || isInside(parent, value)) return;
    const path = stepInto(parent?.path ?? "", step);
    links.set(path, new WeakRef(live));
    if ("items" in value) queue.push({ path, container: value, parent });
  };
  args.forEach((arg, index) => void link(undefined, index, arg));
  for (const parent of queue) {
    const { kind, keys, items } = parent.container;
    const hasNames = kind === "object" || kind === "error";
    items.forEach((item, index) => void link(parent, hasNames ? (keys[index] as string) : index, item));
  }
  return links;
}

function isInside(opened: Opened | undefined, value: Value): boolean {
  return !!opened && (opened.container === value || isInside(opened.parent, value));
}

/** The outermost object that a value stands for: a ref or a proxy, and not what it holds. */
function liveOf(given: Value, lives: Map<Value, object>): object | undefined {
  let value = given;
  for (let count = 0; count < MAX_ALIASES && !isPrimitive(value); count++) {
    if (lives.has(value) || value.kind !== "alias") return lives.get(value);
    value = value.value;
  }
}
