import { type Absence, OBJECT_LIMIT, type ObjectRequest, type ValuePath } from "../common/object-request.js";
import type { Reading } from "../common/values/read.js";
import { ownValue } from "../common/values/reflect.js";
import { type Container, isPrimitive, MAX_ALIASES, sourceOf, unwrap, type Value } from "../common/values/value.js";
import { type DraftRecord, type Hook, STEP } from "../core/hook.js";

/** One object of one record. It has the object itself until the next pull, and a weak reference from then on. */
interface Link {
  number: number;
  time: number;
  parent: Link | undefined;
  /** The last of its path. */
  step: string | number;
  target: object | undefined;
  weak: WeakRef<object> | undefined;
}

/**
 * Links one tree's records to the app's own objects. It goes by what the reader met, so it reads nothing itself, and a
 * nested object is the one that was there at the call. A `WeakRef` is costly, so they are made at the next pull.
 */
export class LoggedObjects {
  /** A ring. Those from `weakened` up to `linked` still keep their objects alive. */
  private links: Link[] = [];
  private linked = 0;
  private weakened = 0;
  /** A ring that is only here to keep a literal that was just logged alive. */
  private held: DraftRecord[] = [];
  private heldCount = 0;
  /** The latest links whose objects can have no weak reference, and so are kept alive. */
  private strong: Link[] = [];
  private rewindRoom = { links: 0, records: 0 };

  constructor(private readonly hook: Hook) {}

  /**
   * A rewind reads its latest calls first. It gets half of each ring, so that its oldest calls push out neither those
   * nor the record that it began from.
   */
  beginRewind(): void {
    this.rewindRoom = { links: OBJECT_LIMIT.links / 2, records: OBJECT_LIMIT.heldRecords / 2 };
  }

  keep(number: number, record: DraftRecord, reading: Reading): void {
    if (this.isRedacted(record)) return;
    const room = number < 0 ? this.rewindRoom : undefined;
    if (room && room.links <= 0) return;
    const links = linksOf(reading, number, record.time);
    if (!links.length) return;
    if (!room || room.records-- > 0) this.held[this.heldCount++ % OBJECT_LIMIT.heldRecords] = record;
    if (room) room.links -= links.length;
    for (const link of links) {
      const at = this.linked++ % OBJECT_LIMIT.links;
      // Its children may outlast it, and must not keep its object alive.
      const oldest = this.links[at];
      if (oldest) oldest.target = undefined;
      this.links[at] = link;
    }
  }

  weaken(): void {
    // With `backlog: 0`, the app has asked that no record keep its objects.
    const mayHold = this.hook.capacity > 0;
    if (!mayHold) this.held = [];
    for (let count = Math.max(this.weakened, this.linked - OBJECT_LIMIT.links); count < this.linked; count++) {
      const link = this.links[count % OBJECT_LIMIT.links] as Link;
      try {
        link.weak = new WeakRef(link.target as object);
        link.target = undefined;
      } catch {
        // Firefox refuses some of the platform's objects.
        this.strong.push(link);
      }
    }
    const excess = this.strong.length - (mayHold ? OBJECT_LIMIT.heldRecords : 0);
    for (const link of this.strong.splice(0, excess)) link.target = undefined;
    this.weakened = this.linked;
  }

  find({ number, time, path }: ObjectRequest): object | Absence {
    this.weaken();
    const ofRecord = this.links.filter((link) => link.number === number && link.time === time);
    const link = ofRecord.find((each) => isAt(each, path));
    if (link) return link.weak ? (link.weak.deref() ?? "collected") : (link.target ?? "refused");
    if (ofRecord.length) return "unlinked";
    return this.findInBacklog(number, time, path) ?? (this.hook.redactions?.length ? "redacted" : "unlinked");
  }

  clear(): void {
    this.links = [];
    this.held = [];
    this.strong = [];
    this.linked = this.weakened = 0;
  }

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

/** Stands above a record's fields, whose own object is Loggrove's. */
const FIELDS: Link = { number: 0, time: 0, parent: undefined, step: "fields", target: undefined, weak: undefined };

function isAt(link: Link | undefined, path: ValuePath): boolean {
  if (!link) return !path.length;
  return link.step === path.at(-1) && isAt(link.parent, path.slice(0, -1));
}

/** The shallowest come first, so that the limit takes the deepest. */
function linksOf({ args, fields }: Reading, number: number, time: number): Link[] {
  const links: Link[] = [];
  const toOpen: [Link, Container][] = [[FIELDS, fields]];
  const add = (parent: Link | undefined, step: string | number, given: Value): void => {
    if (isPrimitive(given) || links.length >= OBJECT_LIMIT.linksInRecord) return;
    const target = liveOf(given);
    const value = unwrap(given);
    if (!target || isPrimitive(value) || isCircular(target, parent)) return;
    const link = { number, time, parent, step, target, weak: undefined };
    links.push(link);
    if ("items" in value) toOpen.push([link, value]);
  };
  for (let i = 0; i < args.length; i++) add(undefined, i, args[i]);
  for (const [parent, { kind, keys, items }] of toOpen) {
    const hasNames = kind === "object" || kind === "error";
    for (let i = 0; i < items.length; i++) add(parent, hasNames ? (keys[i] as string) : i, items[i]);
  }
  return links;
}

function isCircular(target: object, parent: Link | undefined): boolean {
  return !!parent && (parent.target === target || isCircular(target, parent.parent));
}

/** The outermost object that a value stands for: a ref or a proxy, and not what it holds. */
function liveOf(given: Value): object | undefined {
  let value = given;
  for (let count = 0; count < MAX_ALIASES && !isPrimitive(value); count++) {
    const source = sourceOf(value);
    if (source || value.kind !== "alias") return source;
    value = value.value;
  }
}
