import { inMicrotask } from "../../common/scheduling.js";
import { report } from "../../core/guard.js";
import type { Format } from "../../formats/format.js";
import { countFitting, gapNotice, joinLines, type Line, LineQueue, splitLines } from "../line-queue.js";
import { startTimer, type Timer } from "../timer.js";
import { asRequest, currentDepth, MAX_DEPTH } from "./echo.js";
import { describeUrl, type Endpoint } from "./endpoint.js";
import { Pacer } from "./pacer.js";
import { type Body, type Failure, keepAliveRoom, post } from "./request.js";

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
  /** How many of its lines are in a request that will outlive the page. */
  keptAlive: number;
}

/** One request of the last send. */
interface Part extends Body {
  lines: Line[];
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
const TOO_LARGE = "a single record was too large for the server, which answered 413";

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
  private timer: Timer | undefined;
  private readonly pacer = new Pacer();
  /** Why the latest request failed. */
  private lastCause = "";
  /** The smallest body that the server found too large. */
  private refusedBytes = Infinity;
  private isSending = false;
  private flushes: { upTo: number; resolve(): void }[] = [];
  private isClosed = false;
  private isLeaving = false;
  private lastSends = 0;
  /** Outlasts `sendLast` only if a closing tab stops that call: see `watchPageExit`. */
  private unfinished: { parts: Part[]; notice: Line | undefined; forget(): void } | undefined;
  private readonly reported = new Set<string>();

  constructor(private readonly options: Shipping) {
    this.queue = new LineQueue(options.maxQueue, MAX_QUEUE_BYTES);
  }

  add(line: Line): void {
    if (this.isClosed) {
      this.drop(1, "it is closed");
      return;
    }
    this.added++;
    this.drop(this.queue.push(line), "its queue is full");
    if (this.isLeaving) {
      inMicrotask(() => this.sendLast());
      return;
    }
    const { batchSize, interval } = this.options;
    const isFull = this.added - this.due >= batchSize;
    const depth = isFull && batchSize >= BUSY_BATCH ? 0 : currentDepth();
    if (depth > MAX_DEPTH) return;
    this.nextDepth = Math.min(this.nextDepth, depth);
    if (isFull) this.hurry();
    else this.timer ??= startTimer(this.hurry, interval, this.onProcessEnd);
  }

  /** Settles when every line so far has been sent or dropped. */
  flush(): Promise<void> {
    return new Promise((resolve) => {
      this.flushes.push({ upTo: this.added, resolve });
      this.pacer.hold();
      this.hurry();
    });
  }

  /** Flushes within a short time, and takes no more lines. */
  close(): Promise<void> {
    this.isClosed = true;
    const flushed = this.flush();
    this.pacer.setDeadline();
    return flushed;
  }

  /** Makes every line so far due. */
  readonly hurry = (): void => {
    this.timer?.cancel();
    this.timer = undefined;
    this.due = this.added;
    this.depth = Math.min(this.nextDepth, MAX_DEPTH);
    this.nextDepth = Infinity;
    if (this.isSending) return;
    this.isSending = true;
    // Not within the log call: a wrapper of `fetch` would run, and log, inside the handler.
    inMicrotask(() => this.sendDue());
  };

  private readonly onProcessEnd = (): void => {
    this.pacer.setDeadline();
    this.hurry();
  };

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

  /** Half of a refused size is never less than half of the server's limit. */
  private get maxBodyBytes(): number {
    return Math.min(MAX_BATCH_BYTES, this.refusedBytes / 2);
  }

  private async sendDue(): Promise<void> {
    for (;;) {
      const { oldest } = this;
      for (const { upTo, resolve } of this.flushes) if (upTo < oldest) resolve();
      this.flushes = this.flushes.filter(({ upTo }) => upTo >= oldest);
      if (oldest > this.due) break;
      this.batch = { lines: this.queue.take(this.options.batchSize, this.maxBodyBytes), first: oldest, keptAlive: 0 };
      await this.sendBatch(this.batch);
      this.batch = undefined;
    }
    this.pacer.clearDeadline();
    this.isSending = false;
  }

  /** Sends a batch in one request, or in several if the server finds it too large. */
  private async sendBatch(batch: Batch): Promise<void> {
    const { lines } = batch;
    const { retries, retryDelay, interval } = this.options;
    const grace = Math.min(interval / 2, MAX_GRACE);
    for (let retry = 0; lines.length; ) {
      if (!(await this.pacer.wait())) {
        const left = lines.splice(0).length + this.queue.take(Infinity, Infinity).length;
        this.drop(left, `${this.lastCause}, and there was no time left to try again`);
      }
      // The last send, too, takes the lines of a batch that would die with the page.
      if (!lines.length) return;
      const count = countFitting(lines, this.maxBodyBytes);
      const body = joinLines(lines.slice(0, count));
      batch.keptAlive = body.bytes <= Math.min(SMALL_BATCH_BYTES, keepAliveRoom()) ? count : 0;
      const failure = await asRequest(this.depth, grace, () => this.post(body, batch.keptAlive > 0));
      batch.keptAlive = 0;

      const willRetry = failure?.isWorthRetrying && retry < retries;
      if (failure?.isWorthRetrying || failure?.retryAfter) {
        // Spread out, so that clients that failed together do not return together.
        const backOff = Math.min(retryDelay * 2 ** retry, MAX_BACK_OFF) * (1 + Math.random() / 4);
        // `Retry-After` holds for the next batch too.
        this.pacer.pauseFor(Math.max(failure.retryAfter ?? 0, willRetry ? backOff : 0), !!failure.retryAfter);
        this.lastCause = failure.cause;
      }
      retry = willRetry ? retry + 1 : 0;
      if (willRetry || (failure?.isTooLarge && count > 1)) continue;
      const done = lines.splice(0, count);
      if (failure) this.drop(done.length, failure.isTooLarge ? TOO_LARGE : failure.cause);
    }
  }

  /** Posts a body, and learns from the answer how large the next may be. */
  private async post(body: Body, keepalive: boolean): Promise<Failure | undefined> {
    const failure = await post(this.options, body, keepalive);
    if (failure?.isTooLarge) this.refusedBytes = Math.min(this.refusedBytes, body.bytes);
    else if (!failure && body.bytes >= this.refusedBytes) this.refusedBytes = Infinity;
    return failure;
  }

  /** Sends the newest lines that fit in requests that outlive the page, and says how many did not. */
  private sendLast(): void {
    this.finishLastSend();
    const { batch } = this;
    const lines = [...(batch?.lines.slice(batch.keptAlive) ?? []), ...this.queue.lines];
    if (!lines.length || this.lastSends++ >= MAX_LAST_SENDS) return;
    let room = keepAliveRoom() - NOTICE_BYTES;
    const kept = lines.reverse().filter(({ bytes }) => {
      if (bytes > room) return false;
      room -= bytes;
      return true;
    });
    const lost = lines.length - kept.length;
    const notice = lost ? gapNotice(this.options.format, Date.now(), lost) : undefined;
    const newest = this.queue.lines.at(-1);
    const forget = (): void => {
      batch?.lines.splice(batch.keptAlive);
      this.queue.takeThrough(newest);
    };
    this.unfinished = { parts: this.toParts([...(notice ? [notice] : []), ...kept.reverse()]), notice, forget };
    this.finishLastSend();
    this.drop(lost, "they did not fit in the last send");
    // The page may come back from the cache, with new records and nothing left to retry.
    this.pacer.endBackOff();
  }

  private finishLastSend(): void {
    if (!this.unfinished) return;
    const { parts, notice, forget } = this.unfinished;
    for (const part of parts) if (!part.isPosted) this.sendPart(part, notice);
    forget();
    this.unfinished = undefined;
  }

  /** Only a page that lives on, or comes back from the cache, gets to see the answer. */
  private async sendPart(part: Part, notice: Line | undefined): Promise<void> {
    const failure = await asRequest(MAX_DEPTH, 0, () => this.post(part, true));
    if (failure?.isTooLarge && part.lines.length > 1) {
      for (const smaller of this.toParts(part.lines)) await this.sendPart(smaller, notice);
    } else if (failure) {
      this.drop(part.lines.filter((line) => line !== notice).length, failure.isTooLarge ? TOO_LARGE : failure.cause);
    }
  }

  private toParts(lines: Line[]): Part[] {
    return splitLines(lines, this.maxBodyBytes).map((group) => ({ ...joinLines(group), lines: group }));
  }

  private drop(count: number, cause: string): void {
    this.dropped += count;
    if (!count || this.reported.has(cause)) return;
    this.reported.add(cause);
    report(Symbol(), `httpHandler dropped records for ${describeUrl(this.options.url)}, because ${cause}`);
  }
}
