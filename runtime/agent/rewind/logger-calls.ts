import type { Gap } from "../../common/rewind-protocol.js";
import type { DraftRecord, KeptCall, Moment } from "../../core/hook.js";

/**
 * One logger's kept calls, and what it has lost. The calls are in a ring of four lists that is always full, so that
 * the usual step, writing over the oldest, makes no object and moves nothing.
 */
export class LoggerCalls {
  /** Its latest loss, with a count of all. */
  readonly loss: Gap;
  private marked = 0;
  private records: DraftRecord[] = [];
  /** Apart from the records, which are slow to fetch from memory by the time that they are lost. */
  private times: number[] = [];
  private serials: number[] = [];
  private moments: Moment[] = [];
  private oldest = 0;

  constructor(readonly logger: string) {
    this.loss = { logger, count: 0, cause: "limit", serial: 0, recorded: 0, time: 0 };
  }

  get size(): number {
    return this.records.length;
  }

  get oldestTime(): number | undefined {
    return this.times[this.oldest];
  }

  /** Oldest first. */
  list(): KeptCall[] {
    return this.records.map((_, index, { length }) => {
      const at = (this.oldest + index) % length;
      return { record: this.records[at], serial: this.serials[at], moment: this.moments[at] } as KeptCall;
    });
  }

  setList(calls: KeptCall[]): void {
    this.records = calls.map(({ record }) => record);
    this.times = calls.map(({ record }) => record.time);
    this.serials = calls.map(({ serial }) => serial);
    this.moments = calls.map(({ moment }) => moment);
    this.oldest = 0;
  }

  add(record: DraftRecord, serial: number, moment: Moment): void {
    this.straighten();
    this.records.push(record);
    this.times.push(record.time);
    this.serials.push(serial);
    this.moments.push(moment);
  }

  replaceOldest(record: DraftRecord, serial: number, moment: Moment): void {
    const { oldest, records } = this;
    this.countLoss();
    records[oldest] = record;
    this.times[oldest] = record.time;
    this.serials[oldest] = serial;
    this.moments[oldest] = moment;
    this.oldest = oldest + 1 < records.length ? oldest + 1 : 0;
  }

  dropOldest(): void {
    this.countLoss();
    for (const list of this.lists) list.splice(this.oldest, 1);
    if (this.oldest === this.size) this.oldest = 0;
  }

  /** The losses that the panel has not been told to mark yet. */
  takeGap(): Gap | undefined {
    const count = this.loss.count - this.marked;
    this.marked = this.loss.count;
    return count ? { ...this.loss, count } : undefined;
  }

  private get lists(): unknown[][] {
    return [this.records, this.times, this.serials, this.moments];
  }

  private countLoss(): void {
    const { loss, oldest } = this;
    loss.count++;
    loss.cause = "limit";
    loss.time = this.times[oldest] as number;
    loss.serial = this.serials[oldest] as number;
    loss.recorded = (this.moments[oldest] as Moment).recorded;
  }

  /** Turns the ring until the oldest call is first. */
  private straighten(): void {
    if (!this.oldest) return;
    for (const list of this.lists) list.push(...list.splice(0, this.oldest));
    this.oldest = 0;
  }
}
