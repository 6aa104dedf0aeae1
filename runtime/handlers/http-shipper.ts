import { report } from "../core/guard.js";
import { asRequest, currentDepth, MAX_DEPTH } from "./http-echo.js";
import { type Body, type Endpoint, keepAliveRoom, post } from "./http-request.js";
import { gapNotice, joinLines, type Line, LineQueue } from "./line-queue.js";
import type { Format } from "./options.js";

export interface Shipping extends Endpoint {
  format: Format;
  batchSize: number;
  interval: number;
  maxQueue: number;
  retries: number;
  retryDelay: number;
}

interface Batch {
  lines: Line[];
  /** The number of its first line. */
  first: number;
  /** Whether it is in a request that will outlive the page. */
  isKeptAlive: boolean;
  endBackOff?(): void;
}

const MAX_QUEUE_BYTES = 16_000_000;
/** Servers commonly refuse bodies over a megabyte. */
const MAX_BATCH_BYTES = 500_000;
/** Batches up to this size outlive the page by themselves, and leave most of the room to the last send. */
const SMALL_BATCH_BYTES = 16_000;
/** No wrapper of `fetch` logs this much for one request, so a full batch of this size is the app's own. */
const BUSY_BATCH = 50;
const MAX_BACK_OFF = 60_000;
const MAX_GRACE = 250;
/** Listeners that run after ours may still log, and so may a wrapper of `fetch`, without end. */
const MAX_LAST_SENDS = 8;
const NOTICE_BYTES = 500;

/** Sends lines in order, one request at a time. */
export class Shipper {
  dropped = 0;
  private readonly queue: LineQueue;
  /** Lines are numbered as they come. Those up to `due` are to be sent now. */
  private added = 0;
  private due = 0;
  /** The least depth among the lines that came since the last were made due, and the depth of the due ones. */
  private nextDepth = Infinity;
  private depth = 0;
  private batch: Batch | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isSending = false;
  private flushes: { upTo: number; resolve(): void }[] = [];
  private isLeaving = false;
  private lastSends = 0;
  /** Outlasts `sendLast` only if a closing tab stops that call: see `watchPageExit`. */
  private unfinished: { body: Body; forget(): void } | undefined;
  private readonly reported = new Set<string>();

  constructor(private readonly options: Shipping) {
    this.queue = new LineQueue(options.maxQueue, MAX_QUEUE_BYTES);
  }

  add(line: Line): void {
    this.added++;
    this.drop(this.queue.push(line), "its queue is full");
    if (this.isLeaving) {
      queueMicrotask(() => this.sendLast());
      return;
    }
    const { batchSize, interval } = this.options;
    const isFull = this.added - this.due >= batchSize;
    const depth = isFull && batchSize >= BUSY_BATCH ? 0 : currentDepth();
    if (depth > MAX_DEPTH) return;
    this.nextDepth = Math.min(this.nextDepth, depth);
    if (isFull) this.hurry();
    else this.timer ??= setTimeout(() => this.hurry(), interval);
  }

  /** Settles when every line so far has been sent or dropped. */
  flush(): Promise<void> {
    return new Promise((resolve) => {
      this.flushes.push({ upTo: this.added, resolve });
      this.hurry();
    });
  }

  /** Makes every line so far due. */
  hurry(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.due = this.added;
    this.depth = Math.min(this.nextDepth, MAX_DEPTH);
    this.nextDepth = Infinity;
    if (this.isSending) return;
    this.isSending = true;
    // Not within the log call: a wrapper of `fetch` would run, and log, inside the handler.
    queueMicrotask(() => this.sendDue());
  }

  setLeaving(isLeaving: boolean): void {
    this.isLeaving = isLeaving;
    this.lastSends = 0;
    if (isLeaving) this.sendLast();
    else if (this.queue.lines.length) this.hurry();
  }

  /** The number of the oldest line that is neither sent nor dropped. */
  private get oldest(): number {
    return this.batch?.first ?? this.added - this.queue.lines.length + 1;
  }

  private async sendDue(): Promise<void> {
    for (;;) {
      const { oldest } = this;
      for (const { upTo, resolve } of this.flushes) if (upTo < oldest) resolve();
      this.flushes = this.flushes.filter(({ upTo }) => upTo >= oldest);
      if (oldest > this.due) break;
      this.batch = {
        lines: this.queue.take(this.options.batchSize, MAX_BATCH_BYTES),
        first: oldest,
        isKeptAlive: false,
      };
      await this.sendBatch(this.batch);
      this.batch = undefined;
    }
    this.isSending = false;
  }

  private async sendBatch(batch: Batch): Promise<void> {
    const { options } = this;
    const body = joinLines(batch.lines);
    const grace = Math.min(options.interval / 2, MAX_GRACE);
    // The last send takes the lines of a batch that would die with the page.
    for (let retry = 0; batch.lines.length; retry++) {
      batch.isKeptAlive = body.bytes <= Math.min(SMALL_BATCH_BYTES, keepAliveRoom());
      const failure = await asRequest(this.depth, grace, () => post(options, body, batch.isKeptAlive));
      batch.isKeptAlive = false;
      if (!failure) return;
      const givesUp = !failure.isWorthRetrying || retry >= options.retries;
      if (givesUp) this.drop(batch.lines.splice(0).length, failure.cause);
      // Spread out, so that clients that failed together do not return together.
      const backOff = Math.min(options.retryDelay * 2 ** retry, MAX_BACK_OFF) * (1 + Math.random() / 4);
      // `Retry-After` holds for the next batch too.
      const pause = Math.max(failure.retryAfter, givesUp ? 0 : backOff);
      if (!pause) continue;
      await new Promise<void>((resolve) => {
        setTimeout(resolve, pause);
        if (!failure.retryAfter) batch.endBackOff = resolve;
      });
    }
  }

  /** Sends the newest lines that fit in a request that outlives the page, and says how many did not. */
  private sendLast(): void {
    const unsent = this.batch?.isKeptAlive === false ? this.batch.lines : [];
    if (this.unfinished?.body.isPosted) this.unfinished.forget();
    if (!(unsent.length + this.queue.lines.length) || this.lastSends++ >= MAX_LAST_SENDS) return;
    const lines = [...unsent, ...this.queue.lines];
    let room = keepAliveRoom() - NOTICE_BYTES;
    const kept = lines.reverse().filter(({ bytes }) => {
      if (bytes > room) return false;
      room -= bytes;
      return true;
    });
    const lost = lines.length - kept.length;
    const notice = lost ? [gapNotice(this.options.format, Date.now(), lost)] : [];
    const body = joinLines([...notice, ...kept.reverse()]);
    const newest = this.queue.lines.at(-1);
    const forget = (): void => {
      unsent.length = 0;
      this.queue.takeThrough(newest);
      this.unfinished = undefined;
    };
    this.unfinished = { body, forget };
    const sending = asRequest(MAX_DEPTH, 0, () => post(this.options, body, true));
    forget();
    this.drop(lost, "they did not fit in the last send");
    // The page may come back from the cache, with new records and nothing left to retry.
    this.batch?.endBackOff?.();
    sending.then((failure) => {
      if (failure) this.drop(kept.length, failure.cause);
    });
  }

  private drop(count: number, cause: string): void {
    this.dropped += count;
    if (!count || this.reported.has(cause)) return;
    this.reported.add(cause);
    report(Symbol(), `httpHandler dropped records for ${this.options.url}, because ${cause}`);
  }
}
