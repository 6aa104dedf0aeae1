import { addConsoleFacts } from "../api/console-calls.js";
import { equip } from "../api/equip.js";
import { isStrictRepeat } from "../api/strict-mode.js";
import { toJson } from "../common/json.js";
import { type Report, randomId, WIRE_OFF, type WireRecord } from "../common/protocol.js";
import { rewoundNumber } from "../common/rewind-protocol.js";
import { countLeading, countLive } from "../common/values/leading-text.js";
import { isReading, type Reading } from "../common/values/read.js";
import { ReadingQueue } from "../common/values/reading-queue.js";
import { ownValue } from "../common/values/reflect.js";
import type { Values } from "../common/values/types.js";
import { isPrimitive } from "../common/values/value.js";
import { type DraftRecord, type Hook, type KeptCall, keptRecords, refresh } from "../core/hook.js";
import { BuildMarks } from "./build-marks.js";
import { snapshotCall } from "./console-values.js";
import type { LoggedObjects } from "./logged-objects.js";
import { Queue } from "./queue.js";
import { connectKeepers, type TapHandler } from "./rewind/keepers.js";
import { recordOf } from "./rewind/record-of.js";
import { Rewinder } from "./rewind/rewinder.js";
import { TreeChanges } from "./tree-changes.js";

type Marks = Pick<Values, "rewound" | "unfiltered">;

export interface TapOptions {
  /** The tree's window, if it is another frame's. */
  global?: object | undefined;
  /** The tree's first records, if they were read at the call before this panel came. */
  startUp?: readonly WireRecord[] | undefined;
  /** Given where the panel can hand an object to the Console. */
  objects?: LoggedObjects | undefined;
  /** Whether a panel is there to ask for suppressed calls. */
  rewinds?: boolean;
}

/** One panel's hold on one tree: it snapshots each record at the call, and queues it for the next report. */
export class Tap {
  readonly queue = new Queue();
  readonly objects: LoggedObjects | undefined;
  readonly rewinder: Rewinder | undefined;
  private readonly changes: TreeChanges;
  private readonly marks: BuildMarks;
  private readonly handler: TapHandler;
  private readonly readings: ReadingQueue;
  private readonly onRecord: (() => void) | undefined;
  private isAnnounced = false;
  private mutesMessages = true;

  constructor(
    readonly hook: Hook,
    private readonly identity: Pick<Report, "kind" | "label">,
    onRecord: () => void,
    { global, startUp = [], objects, rewinds }: TapOptions = {},
  ) {
    this.objects = objects;
    const onRewind = (): void => objects?.beginRewind();
    this.rewinder = rewinds ? new Rewinder(hook, (call, use) => this.readKept(call, use), onRewind) : undefined;
    this.changes = new TreeChanges(hook);
    this.marks = new BuildMarks(global ?? globalThis);
    this.readings = new ReadingQueue(hook, { global, keepsSources: !!objects });
    const since = Date.now();
    let next = hook.recorded;
    this.handler = {
      emit: (record) => {
        // Counted here, because a `toJSON` that logs while another tap reads it changes the order for this one.
        if (!isReading(hook)) next = Math.max(next, hook.recorded - 1);
        // The console capture notes this too, but the app may have none.
        if (isStrictRepeat(global ?? globalThis)) addConsoleFacts(hook, record, { repeat: true });
        // A worker holds its first records back, so these can be older than the tap.
        this.reserve(record as DraftRecord, next++, record.time < since ? 1 : 0)();
      },
      keep: this.rewinder?.keep,
    };
    equip(hook);
    hook.id ??= randomId();
    for (const record of startUp) this.queue.push(record);
    const unread = keptRecords(hook).filter(([number]) => number > (startUp.at(-1)?.[0] ?? -1));
    const earlier = unread.map(([number, record]) => this.reserve(record, number, 1));
    hook.taps.push(this.handler);
    if (rewinds) connectKeepers(hook);
    hook.watchedUntil = Infinity;
    refresh(hook);
    for (const read of earlier) read();
    this.onRecord = onRecord;
  }

  /** Whether the next report would have records. */
  get isWaiting(): boolean {
    return this.queue.length > 0 || !!this.rewinder?.isWaiting;
  }

  /** The next batch of records, and what else changed; nothing if nothing did. */
  report(inspect?: string): Report | undefined {
    this.objects?.weaken();
    const records = this.queue.takeBatch();
    // The panel places a rewound call among the records, so those go first.
    const rewind = this.queue.length ? undefined : this.rewinder?.report(inspect);
    const changes = { ...this.changes.take(inspect), ...this.marks.take(), ...(rewind && { rewind }) };
    if (this.isAnnounced && !records.length && !Object.keys(changes).length) return;
    this.isAnnounced = true;
    const isNew = (name: string): boolean => !isOfFormat1(this.hook.nodes.get(name)?.logger);
    this.mutesMessages &&= records.every(([, , name]) => isNew(name));
    this.mutesMessages &&= changes.suppressed?.every(([name]) => isNew(name)) ?? true;
    const age = (changes.rules || !this.mutesMessages) && { mutesMessages: this.mutesMessages };
    return { id: this.hook.id as string, ...this.identity, records, ...changes, ...age };
  }

  /** Everything that is waiting, at once. */
  drain(inspect?: string): Report[] {
    const reports = [this.report(inspect)];
    while (this.queue.length) reports.push(this.report(inspect));
    return reports.filter((report) => report !== undefined);
  }

  /** Returns the tree to full speed, unless another panel still watches it. */
  release(): void {
    const { hook } = this;
    this.objects?.clear();
    hook.taps = hook.taps.filter((tap) => tap !== this.handler);
    if (this.rewinder) connectKeepers(hook);
    this.rewinder?.release();
    if (!hook.taps.length) {
      hook.watchedUntil = 0;
      // The panel may meet this tree again, as it does a shared worker's after a reload, and must not count twice.
      for (const node of hook.nodes.values()) node.suppressed = {};
    }
    refresh(hook);
  }

  /** Takes a record's place in the queue. Returns how to read it. */
  private reserve(record: DraftRecord, number: number, late: 0 | 1): () => void {
    return this.readings.reserve(record, (reading) => {
      this.queue.push(this.toWire(record, reading, number, late));
      this.onRecord?.();
    });
  }

  private readKept(call: KeptCall, use: (record: WireRecord) => void): void {
    const record = recordOf(this.hook, call);
    const hasFilters = !!this.hook.nodes.get(record.name)?.filters.length;
    const marks: Marks = { rewound: true, unfiltered: hasFilters || undefined };
    this.readings.read(record, (reading) => use(this.toWire(record, reading, rewoundNumber(call.serial), 1, marks)));
  }

  private toWire(record: DraftRecord, reading: Reading, number: number, late: 0 | 1, marks?: Marks): WireRecord {
    if (late && holdsObjects(record)) reading.isLate = true;
    const { time, name, level, site = "" } = record;
    const values = Object.assign(snapshotCall(this.hook, record, reading), marks);
    const leading = record.leading ?? countLive(record.args);
    if (leading < countLeading(values.args)) values.leading = leading;
    this.objects?.keep(number, record, reading);
    return [number, time, name, Math.min(level, WIRE_OFF), site, toJson(values), late];
  }
}

/** The first release has no message rules and no Rewind. It is known by its loggers, which have no `toJSON`. */
export function isOfFormat1(logger: object | undefined): boolean {
  return !!logger && !("toJSON" in logger);
}

export function holdsObjects({ args, fields }: DraftRecord): boolean {
  return !args.every(isPrimitive) || !Object.keys(fields).every((key) => isPrimitive(ownValue(fields, key)));
}
