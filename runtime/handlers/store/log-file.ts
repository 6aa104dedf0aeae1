import { outsideZone } from "../../common/scheduling.js";
import { report } from "../../core/guard.js";
import { jsonFormat } from "../../formats/json.js";
import { gapNotice, joinLines, type Line, LineQueue, splitLines } from "../line-queue.js";
import { startTimer, type Timer } from "../timer.js";
import {
  type Append,
  beginAppend,
  cancelAppend,
  clearLog,
  commitAppend,
  type LogDatabase,
  openLog,
  readLog,
  rotate,
} from "./database.js";
import { park, takeParked, writesAtRisk } from "./parking.js";

const MAX_CHUNK_BYTES = 64_000;
const PROBLEMS: Record<string, string> = {
  VersionError: "a newer Loggrove made its database, which is left untouched",
  QuotaExceededError: "storage is full",
};

/** A write that has yet to commit. */
interface Write {
  lines: Line[];
  /** Takes back the parked copy of the lines, if there is one. */
  unpark?: (() => void) | undefined;
}

/** Every line begins with its version and its time in ISO form, which sorts as text. */
function timeOf(line: string): string {
  const start = line.indexOf('"time":"') + 8;
  return line.slice(start, start + 24);
}

/** A rotating log in IndexedDB. What cannot be written stays in memory, under the same bound, until it can. */
export class LogFile {
  private readonly waiting: LineQueue;
  private readonly chunkBytes: number;
  /** The records lost before they reached the database. */
  private dropped = 0;
  private database: LogDatabase | undefined;
  private opening: Promise<LogDatabase> | undefined;
  private timer: Timer | undefined;
  /** Writes, reads and clears take turns. */
  private turn: Promise<unknown> = Promise.resolve();
  private isLeaving = false;
  private isClosed = false;
  /** Outlasts `write` only if a closing tab stops that call: see `watchPageExit`. */
  private unfinished: { append: Append; last: Line } | undefined;
  private readonly writes = new Set<Write>();

  constructor(
    private readonly name: string,
    private readonly maxBytes: number,
    private readonly interval: number,
  ) {
    this.waiting = new LineQueue(Infinity, maxBytes);
    // Rotation removes whole chunks, so each is a small part of the log.
    this.chunkBytes = Math.min(MAX_CHUNK_BYTES, maxBytes / 16);
  }

  add(line: Line): void {
    if (this.isClosed) {
      this.dropped++;
      const message = `storeHandler dropped records for "${this.name}", because it is closed`;
      report(message, message);
      return;
    }
    this.dropped += this.waiting.push(line);
    if (this.isLeaving) outsideZone(() => this.saveNow());
    this.timer ??= startTimer(this.flush, this.interval, this.flush);
  }

  /** Connects ahead of need, since a closing page has no time to. A failure shows at the first write. */
  prepare(): void {
    outsideZone(() => this.open().catch(() => {}));
  }

  readonly flush = (): Promise<void> => this.inTurn(() => this.save());

  /** Flushes and takes no more lines. From then on it connects only for the length of each read or clear. */
  close(): Promise<void> {
    this.isClosed = true;
    return this.flush();
  }

  /** Starts a write in this very task, ahead of its turn. */
  saveNow(): void {
    if (this.parkIfLeaving()) return;
    const writing = this.database && this.write(this.database).catch((error) => this.complain(error));
    this.inTurn(async () => {
      await writing;
      await this.save();
    });
  }

  setLeaving(isLeaving: boolean): void {
    this.isLeaving = isLeaving;
    if (isLeaving) this.saveNow();
  }

  read(): Promise<string> {
    return this.inTurn(async () => {
      await this.save();
      const stored = await this.open()
        .then(async (database) => {
          // A page that closed had no time to rotate. If storage is full this fails, and the log is still worth reading.
          await rotate(database, this.maxBytes).catch(() => {});
          return readLog(database);
        })
        .catch((error) => this.complain(error));
      const lines = ((stored?.text ?? "") + joinLines(this.waiting.lines).text).match(/[^\n]*\n/g) ?? [];
      // Tabs write their batches in any order.
      const timed = lines.map((line) => ({ line, time: timeOf(line) }));
      timed.sort((a, b) => (a.time < b.time ? -1 : Number(a.time > b.time)));
      const dropped = this.dropped + (stored?.dropped ?? 0);
      const notice = dropped
        ? gapNotice(jsonFormat(), Date.parse(timed[0]?.time ?? "") || Date.now(), dropped).text
        : "";
      return notice + timed.map(({ line }) => line).join("");
    });
  }

  clear(): Promise<void> {
    // What is logged after this call must stay, so what waits goes now and not in turn.
    this.waiting.take(Infinity, Infinity);
    takeParked(this.name);
    this.dropped = 0;
    return this.inTurn(() => this.open().then(clearLog, (error) => this.complain(error)));
  }

  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    return outsideZone(() => {
      const result = this.turn.then(work).finally(() => this.isClosed && this.disconnect());
      this.turn = result.catch(() => {});
      return result;
    });
  }

  private async disconnect(): Promise<void> {
    const database = await this.opening?.catch(() => undefined);
    database?.close();
    this.forget();
  }

  private async open(): Promise<LogDatabase> {
    this.opening ??= openLog(this.name, () => this.forget());
    try {
      this.database = await this.opening;
      return this.database;
    } catch (error) {
      this.forget();
      throw error;
    }
  }

  private forget(): void {
    this.database = this.opening = undefined;
  }

  private async save(): Promise<void> {
    this.timer?.cancel();
    this.timer = undefined;
    if (this.parkIfLeaving()) return;
    if (!this.isLeaving) this.dropped += this.waiting.restore(takeParked(this.name));
    if (!this.waiting.lines.length) return;
    try {
      const database = await this.open();
      await this.write(database);
      // A transaction that a frozen page leaves open would hold up the other tabs.
      if (!this.isLeaving) await rotate(database, this.maxBytes);
    } catch (error) {
      this.complain(error);
      // Clearing site data can close a connection without notice.
      this.database?.close();
      this.forget();
    }
  }

  private async write(database: LogDatabase): Promise<void> {
    if (this.unfinished && !cancelAppend(this.unfinished.append)) this.takeWritten(this.unfinished.last);
    this.unfinished = undefined;
    const last = this.waiting.lines.at(-1);
    if (!last) return;
    const chunks = splitLines(this.waiting.lines, this.chunkBytes).map((lines) => ({
      ...joinLines(lines),
      count: lines.length,
    }));
    const dropped = this.dropped;
    // An empty chunk carries the count to later readers.
    if (dropped) chunks.unshift({ text: "", bytes: 0, count: dropped });
    const append = beginAppend(database);
    this.unfinished = { append, last };
    const committing = commitAppend(append, chunks);
    const write: Write = { lines: this.takeWritten(last) };
    this.unfinished = undefined;
    this.writes.add(write);
    try {
      await committing;
      write.unpark?.();
    } catch (error) {
      this.dropped += dropped;
      // The page is back from the cache, and WebKit aborted the write as expected.
      if (write.unpark) return;
      this.dropped += this.waiting.restore(write.lines);
      throw error;
    } finally {
      this.writes.delete(write);
    }
  }

  /** Whether this page's last lines had to be parked, and all were. */
  private parkIfLeaving(): boolean {
    if (!this.isLeaving || !this.database) return false;
    const atRisk = writesAtRisk();
    if (atRisk === "none" || (atRisk === "queued" && !this.writes.size)) return false;
    if (atRisk === "all") for (const write of this.writes) write.unpark ??= park(this.name, write.lines);
    const { lines } = this.waiting;
    if (!lines.length) return true;
    const notice = this.dropped ? [gapNotice(jsonFormat(), Date.now(), this.dropped)] : [];
    if (!park(this.name, [...notice, ...lines])) return false;
    this.takeWritten(lines.at(-1) as Line);
    return true;
  }

  private takeWritten(last: Line): Line[] {
    this.dropped = 0;
    return this.waiting.takeThrough(last);
  }

  private complain(error: unknown): undefined {
    const problem = PROBLEMS[(error as Error | undefined)?.name ?? ""] ?? "storage is blocked or missing";
    const message = `storeHandler keeps new records of "${this.name}" in memory only, because ${problem}`;
    report(message, message, error);
  }
}
