import { momentOf } from "../../api/early-calls.js";
import { placeRecord } from "../../api/placed-call.js";
import type { WireRecord } from "../../common/protocol.js";
import {
  type Gap,
  type RewindReport,
  type RewindRequest,
  type RewoundRecord,
  rewoundNumber,
  type ShowAnswer,
  type ShowRequest,
  WITHHELD,
} from "../../common/rewind-protocol.js";
import { inMicrotask } from "../../common/scheduling.js";
import type { DraftRecord, Hook, KeptCall, LoggerNode, Moment } from "../../core/hook.js";
import { Queue } from "../queue.js";
import { KeptCalls } from "./kept-calls.js";
import type { LoggerCalls } from "./logger-calls.js";
import { Passing, type Saved } from "./passing.js";

/** Reading 50,000 calls at once would stall the page, so each report reads for this long. */
const READ_MS = 10;
/** They are counted too, since a page may have stopped its clock. */
const READ_CALLS = 1000;

/** Only agents use this member. */
interface RewoundHook extends Hook {
  /** Above the serials of every panel that has gone. */
  firstSerial?: number;
}

/** Reads a kept call, and hands over the result at once or in a microtask. */
export type ReadCall = (call: KeptCall, use: (record: WireRecord) => void) => void;

/** Keeps one tree's suppressed calls for one panel, and hands each over once: when it passes, or when it is asked for. */
export class Rewinder {
  private readonly kept = new KeptCalls();
  /** Taken out of `kept` and still to be read, oldest first. */
  private due: KeptCall[] = [];
  private read = new Queue<RewoundRecord>();
  private readonly gaps: Gap[] = [];
  private readonly answers: ShowAnswer[] = [];
  private saved: Saved;
  private serial: number;
  private awaitsReading = false;
  /** The latest call's. Calls share it for as long as it holds. */
  private moment: Moment;
  private sent: { revision: number; inspect: string | undefined } = { revision: 0, inspect: undefined };

  constructor(
    private readonly hook: RewoundHook,
    private readonly readCall: ReadCall,
    private readonly onRewind: () => void,
  ) {
    this.serial = hook.firstSerial ?? 0;
    this.saved = { saved: hook.saved, settings: hook.settings };
    this.moment = momentOf(hook);
    this.takeEarlyCalls();
  }

  get isWaiting(): boolean {
    // At a breakpoint no microtask runs, and pulling faster would not help.
    return this.read.length > 0 || (this.due.length > 0 && !this.awaitsReading);
  }

  /** What `disable` has stopped is not kept. */
  readonly keep = (record: DraftRecord): void => {
    const { hook } = this;
    if (record.level < hook.floor) return;
    placeRecord(hook, record);
    if (!isNow(this.moment, hook)) this.moment = momentOf(hook);
    this.add(record, this.moment);
  };

  /** Has the next report say what is kept, though that has not changed. */
  repeatSummary(): void {
    if (this.kept.summarise().count) this.sent.revision = -1;
  }

  run(request: RewindRequest): void {
    if (request.kind === "show") this.show(request);
    if (request.kind !== "forget") return;
    this.kept.clear();
    this.due = [];
    this.read = new Queue();
    this.gaps.length = 0;
  }

  release(): void {
    this.run({ kind: "forget" });
    // The panel may meet this tree again, and still have rows with these serials.
    this.hook.firstSerial = Math.max(this.hook.firstSerial ?? 0, this.serial);
  }

  /** What has changed since the last report; nothing if nothing has. */
  report(inspect: string | undefined): RewindReport | undefined {
    this.followSettings();
    if (!this.read.length && !this.awaitsReading) this.readSome(READ_CALLS, performance.now() + READ_MS);
    const report: RewindReport = {};
    if (this.read.length) report.records = this.read.takeBatch();
    if (this.gaps.length) report.gaps = this.gaps.splice(0);
    if (this.answers.length) report.answers = this.answers.splice(0);
    const isChanged = this.kept.revision !== this.sent.revision;
    if (isChanged) report.kept = this.kept.summarise();
    if (inspect !== undefined && (isChanged || inspect !== this.sent.inspect)) {
      report.inspected = { ...this.kept.summarise(inspect), logger: inspect };
    }
    this.sent = { revision: this.kept.revision, inspect };
    return Object.keys(report).length ? report : undefined;
  }

  private add(record: DraftRecord, moment: Moment): void {
    const serial = this.serial++;
    // `debug` asks whether it may log, and after a no it never hands over the call's arguments.
    if (record.args.length || !(WITHHELD in record.fields)) this.kept.add(record, serial, moment);
    else
      this.kept.lose({
        logger: record.name,
        count: 1,
        cause: "empty",
        serial,
        recorded: moment.recorded,
        time: record.time,
      });
  }

  /** A call that was counted before this panel came, and is not among the early ones, is lost. */
  private takeEarlyCalls(): void {
    const { hook } = this;
    const early = new Map<string, number>();
    for (const { record, moment } of hook.earlyCalls?.splice(0) ?? []) {
      this.add(record, moment);
      early.set(record.name, (early.get(record.name) ?? 0) + 1);
    }
    hook.earlyCalls = undefined;
    for (const { name, suppressed } of hook.nodes.values()) {
      const lost = Object.values(suppressed).reduce((sum, count) => sum + count, 0) - (early.get(name) ?? 0);
      const place = { serial: this.serial++, recorded: hook.recorded, time: Date.now() };
      if (lost > 0) this.kept.lose({ logger: name, count: lost, cause: "early", ...place });
    }
  }

  /** Only saved rules bring calls back. An app that mutes a logger for a while does not want them shown afterwards. */
  private followSettings(): void {
    const { hook, saved } = this;
    if (hook.settings === saved.settings) return;
    this.saved = { saved: hook.saved, settings: hook.settings };
    const taken = this.kept.under().flatMap((own) => {
      const node = hook.nodes.get(own.logger) as LoggerNode;
      const [before, now] = [new Passing(hook, saved, node), new Passing(hook, this.saved, node)];
      const calls = this.kept.take(own, (call) => now.passes(call) && !before.passes(call));
      if (calls.length || now.threshold < before.threshold) this.markGap(own);
      return calls;
    });
    this.hand(taken);
  }

  private show({ id, logger, from = -Infinity, before }: ShowRequest): void {
    const isBefore = testOfBefore(before, this.hook.id);
    const answer = { id, shown: 0, earlier: 0, hasGap: false };
    const taken = this.kept.under(logger).flatMap((own) => {
      const calls = this.kept.take(own, (call) => call.record.time >= from && isBefore(call));
      answer.earlier += own.list().filter(isBefore).length;
      if (own.loss.count && own.loss.time >= from) {
        answer.hasGap = true;
        this.markGap(own);
      }
      return calls;
    });
    this.answers.push({ ...answer, shown: taken.length });
    this.hand(taken);
  }

  private markGap(own: LoggerCalls): void {
    const gap = own.takeGap();
    if (gap) this.gaps.push(gap);
  }

  private hand(calls: KeptCall[]): void {
    if (!calls.length) return;
    this.due = this.due.concat(calls).sort((a, b) => a.serial - b.serial);
    this.onRewind();
  }

  /** The latest go first, since they are the ones on screen. */
  private readSome(count: number, end: number): void {
    for (let left = count; left > 0; left--) {
      const call = this.due.pop();
      if (!call) return;
      const { read } = this;
      const before = read.length;
      this.readCall(call, (record) => read.push([...record, call.moment.recorded]));
      if (read.length === before) {
        this.readOnLater(left - 1, end);
        return;
      }
      if (performance.now() > end) return;
    }
  }

  /** Reactive state is read in a microtask, and the time that it takes is known only after that. */
  private readOnLater(count: number, end: number): void {
    this.awaitsReading = true;
    inMicrotask(() => {
      this.awaitsReading = false;
      if (performance.now() <= end) this.readSome(count, end);
    });
  }
}

function isNow(moment: Moment, hook: Hook): boolean {
  return (
    moment.recorded === hook.recorded &&
    moment.scopes === hook.scopes &&
    moment.fields === hook.fields &&
    moment.redactions === hook.redactions &&
    moment.groups === hook.groups
  );
}

function testOfBefore(row: ShowRequest["before"], tree: string | undefined): (call: KeptCall) => boolean {
  if (!row) return () => true;
  const { time, number } = row;
  if (number === undefined || row.tree !== tree) return (call) => call.record.time <= time;
  return number < 0 ? (call) => call.serial < rewoundNumber(number) : (call) => call.moment.recorded <= number;
}
