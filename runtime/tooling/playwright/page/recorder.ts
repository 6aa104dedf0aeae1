import { snapshotCall } from "../../../agent/console-values.js";
import { connectKeepers, type TapHandler } from "../../../agent/rewind/keepers.js";
import { KeptCalls } from "../../../agent/rewind/kept-calls.js";
import { recordOf } from "../../../agent/rewind/record-of.js";
import { holdsObjects, isOfFormat1 } from "../../../agent/tap.js";
import { momentOf } from "../../../api/early-calls.js";
import { equip } from "../../../api/equip.js";
import { placeRecord } from "../../../api/placed-call.js";
import { toJson } from "../../../common/json.js";
import { WIRE_OFF } from "../../../common/protocol.js";
import { WITHHELD } from "../../../common/rewind-protocol.js";
import { nameOfLevel } from "../../../common/rules/levels.js";
import { inMicrotask } from "../../../common/scheduling.js";
import { ReadingQueue } from "../../../common/values/reading-queue.js";
import type { Values } from "../../../common/values/types.js";
import { hook } from "../../../core/current-hook.js";
import { type DraftRecord, type KeptCall, type LoggerNode, refresh } from "../../../core/hook.js";
import { CallRecord } from "../../../core/record.js";
import { getNode } from "../../../core/tree.js";
import type { Fields } from "../../../core/types.js";
import type { Kind } from "../protocol.js";
import type { Outbox } from "./outbox.js";
import type { TestRules } from "./test-rules.js";

/** All that a page is told of an error in another origin's script. Playwright hears the error itself. */
export const HIDDEN_ERROR = "Script error.";
/** Past this many suppressed calls in one go, the rest wait unread, so that a hot loop stays fast. */
const READ_AT_CALL = 1000;
const CAPTURED = /^(console|uncaught)\./;

/** Takes the tree's records and its suppressed calls, as a panel's tap does, and reads them into the outbox. */
export class Recorder {
  private readonly readings = new ReadingQueue(hook);
  private readonly unread = new KeptCalls();
  private order = 0;
  private burst = 0;

  constructor(
    private readonly rules: TestRules,
    private readonly outbox: Outbox,
  ) {
    const tap: TapHandler = { emit: (record) => this.emit(record as DraftRecord), keep: (call) => this.keep(call) };
    equip(hook);
    hook.taps.push(tap);
    connectKeepers(hook);
    hook.watchedUntil = Infinity;
    refresh(hook);
  }

  /** Makes a record that does not go through the tree, so that no handler gets it. */
  add(name: string, level: number, value: unknown, fields: Fields = {}): void {
    const record = new CallRecord(Date.now(), name, level, [value], fields);
    const kind = this.kindOf(getNode(name), record, "recorded");
    if (kind) this.readCall(this.callOf(record), kind, {});
  }

  private emit(record: DraftRecord): void {
    if (record.name === "uncaught.error" && record.args[0] === HIDDEN_ERROR) return;
    const node = hook.nodes.get(record.name) as LoggerNode;
    // The first release knows no message rules. Later ones have applied them already.
    const kind = this.kindOf(node, record, "recorded", isOfFormat1(node.logger));
    if (kind) this.read(record, this.order++, kind, {});
  }

  private keep(record: DraftRecord): void {
    if (record.name === "uncaught.error" && record.args[0] === HIDDEN_ERROR) return;
    placeRecord(hook, record);
    const node = hook.nodes.get(record.name) as LoggerNode;
    const kind = this.kindOf(node, record, "suppressed");
    if (!kind) return;
    // What the app has disabled stays unread, unless it fails the test. The console and errors are not its own calls.
    if (record.level < hook.floor && kind !== "failing" && !CAPTURED.test(node.name)) {
      this.outbox.count({ muted: 1 });
      return;
    }
    if (!record.args.length && WITHHELD in record.fields) {
      this.outbox.count({ withheld: 1 });
      return;
    }
    if (!this.burst++) inMicrotask(() => this.endBurst());
    const call = this.callOf(record);
    if (kind === "failing" || this.burst <= READ_AT_CALL) this.readCall(call, kind, marksOf(record));
    else this.unread.add(record, call.serial, call.moment);
  }

  private endBurst(): void {
    const calls = this.unread.under().flatMap((own) => own.list());
    const { lost } = this.unread.summarise();
    this.unread.clear();
    this.burst = 0;
    if (lost) this.outbox.count({ dropped: lost });
    for (const call of calls.sort((one, other) => one.serial - other.serial)) {
      this.readCall(call, "suppressed", { ...marksOf(call.record), ...(holdsObjects(call.record) && { late: true }) });
    }
  }

  /** Nothing for a muted call, which is counted. */
  private kindOf(node: LoggerNode, record: DraftRecord, usual: Kind, asksCallMutes = true): Kind | undefined {
    const { rules } = this;
    if (rules.mutesLogger(node) || (asksCallMutes && rules.mutesCall(node, record))) {
      this.outbox.count({ muted: 1 });
      return;
    }
    return rules.fails(node, record.level) ? "failing" : usual;
  }

  private callOf(record: DraftRecord): KeptCall {
    return { record, serial: this.order++, moment: momentOf(hook) };
  }

  private readCall(call: KeptCall, kind: Kind, marks: Partial<Values>): void {
    // The reader takes the last of these for the handler that called it, which must not be one of the app's.
    hook.running.push(this);
    try {
      this.read(recordOf(hook, call), call.serial, kind, marks);
    } finally {
      hook.running.pop();
    }
  }

  private read(record: DraftRecord, order: number, kind: Kind, marks: Partial<Values>): void {
    this.readings.read(record, (reading) => {
      const { time, name, level } = record;
      // An inline script has the page's address, whose query may hold a secret.
      const site = record.site?.replace(/\?\S*(?=:\d+:\d+)/g, "");
      const values = toJson({ ...snapshotCall(hook, record, reading), ...marks });
      const levelName = nameOfLevel(hook.levels, level);
      this.outbox.add({ kind, time, name, level: Math.min(level, WIRE_OFF), levelName, site, values }, order);
    });
  }
}

function marksOf({ name }: DraftRecord): Partial<Values> {
  return { rewound: true, unfiltered: hook.nodes.get(name)?.filters.length ? true : undefined };
}
