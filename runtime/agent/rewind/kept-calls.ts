import { type Gap, KEPT_LIMIT, type KeptSummary } from "../../common/rewind-protocol.js";
import type { DraftRecord, KeptCall, Moment } from "../../core/hook.js";
import { LoggerCalls } from "./logger-calls.js";

/** The latest suppressed calls of each logger. When all are too many, the logger that has most gives one up. */
export class KeptCalls {
  /** Goes up with each change. */
  revision = 0;
  private readonly byLogger = new Map<string, LoggerCalls>();
  /** The loggers that have each number of calls, so that the fullest is found without a search. */
  private readonly bySize: Set<LoggerCalls>[] = [];
  private total = 0;

  constructor(private readonly limit: Record<keyof typeof KEPT_LIMIT, number> = KEPT_LIMIT) {}

  /** The loggers at or below this one that have had a suppressed call. */
  under(logger = ""): LoggerCalls[] {
    const all = [...this.byLogger.values()];
    return logger ? all.filter((own) => own.logger === logger || own.logger.startsWith(`${logger}.`)) : all;
  }

  add(record: DraftRecord, serial: number, moment: Moment): void {
    const own = this.of(record.name);
    const { size } = own;
    const isFull = this.total >= this.limit.total;
    // With the new call it would have as many as any, so it is the one to give way.
    const isFullest = size > 0 && size + 1 >= this.bySize.length - 1;
    if (size >= this.limit.perLogger || (isFull && isFullest)) {
      own.replaceOldest(record, serial, moment);
      return;
    }
    if (isFull) this.takeFromFullest();
    own.add(record, serial, moment);
    this.resized(own, size);
  }

  /** Counts calls that could not be kept. */
  lose(gap: Gap): void {
    const { loss } = this.of(gap.logger);
    Object.assign(loss, gap, { count: loss.count + gap.count });
  }

  /** Takes out the calls that pass a test. */
  take(own: LoggerCalls, isWanted: (call: KeptCall) => boolean): KeptCall[] {
    const { size } = own;
    const [taken, left]: [KeptCall[], KeptCall[]] = [[], []];
    for (const call of own.list()) (isWanted(call) ? taken : left).push(call);
    if (!taken.length) return taken;
    own.setList(left);
    this.resized(own, size);
    this.revision++;
    return taken;
  }

  clear(): void {
    this.byLogger.clear();
    this.bySize.length = this.total = 0;
    this.revision++;
  }

  summarise(logger?: string): KeptSummary {
    const summary = { count: 0, since: Infinity, lost: 0 };
    for (const { size, oldestTime = Infinity, loss } of this.under(logger)) {
      summary.count += size;
      summary.since = Math.min(summary.since, oldestTime);
      summary.lost += loss.count;
    }
    return summary.count ? summary : { ...summary, since: 0 };
  }

  private of(logger: string): LoggerCalls {
    this.revision++;
    let own = this.byLogger.get(logger);
    if (!own) {
      own = new LoggerCalls(logger);
      this.byLogger.set(logger, own);
    }
    return own;
  }

  private takeFromFullest(): void {
    const [fullest] = this.bySize.at(-1) as Iterable<LoggerCalls> as [LoggerCalls];
    fullest.dropOldest();
    this.resized(fullest, fullest.size + 1);
  }

  private resized(own: LoggerCalls, before: number): void {
    const { bySize } = this;
    this.total += own.size - before;
    bySize[before]?.delete(own);
    (bySize[own.size] ?? this.addSize(own.size)).add(own);
    while (!bySize.at(-1)?.size) bySize.pop();
  }

  private addSize(size: number): Set<LoggerCalls> {
    const loggers = new Set<LoggerCalls>();
    this.bySize[size] = loggers;
    return loggers;
  }
}
