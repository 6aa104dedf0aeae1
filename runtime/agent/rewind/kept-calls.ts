import { type CallPlace, type Gap, KEPT_LIMIT, type KeptSummary } from "../../common/rewind-protocol.js";
import type { KeptCall } from "../../core/hook.js";

/** One logger's kept calls, oldest first, and what it has lost. */
export class LoggerCalls {
  /** The losses that the panel has not marked yet. */
  gap: Gap | undefined;
  lost = 0;
  /** The time of the latest loss. */
  lostAt = 0;
  private calls: (KeptCall | undefined)[] = [];
  private head = 0;

  constructor(readonly logger: string) {}

  get size(): number {
    return this.calls.length - this.head;
  }

  get oldest(): KeptCall | undefined {
    return this.calls[this.head];
  }

  list(): KeptCall[] {
    return this.calls.slice(this.head) as KeptCall[];
  }

  push(call: KeptCall): void {
    this.calls.push(call);
  }

  replace(calls: KeptCall[]): void {
    this.calls = calls;
    this.head = 0;
  }

  dropOldest(): KeptCall {
    const call = this.oldest as KeptCall;
    this.calls[this.head++] = undefined;
    if (this.head > this.size) this.replace(this.list());
    this.lose(1, "limit", call);
    return call;
  }

  /** The gap is changed in place, since a noisy logger comes here on every call. */
  lose(count: number, cause: Gap["cause"], { serial, recorded, time }: CallPlace): void {
    this.gap ??= { logger: this.logger, count: 0, cause, serial, recorded, time };
    const { gap } = this;
    gap.count += count;
    gap.cause = cause;
    gap.serial = serial;
    gap.recorded = recorded;
    gap.time = this.lostAt = time;
    this.lost += count;
  }
}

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

  /** Returns the call that had to make room, if one did. */
  add(call: KeptCall): KeptCall | undefined {
    const own = this.of(call.name);
    const { size } = own;
    const isFull = this.total >= this.limit.total;
    const most = this.bySize.length - 1;
    own.push(call);
    if (size >= this.limit.perLogger || (isFull && size >= most)) return own.dropOldest();

    const [fullest] = (isFull && this.bySize[most]) || [];
    const dropped = fullest?.dropOldest();
    if (fullest) this.resized(fullest, most);
    this.resized(own, size);
    return dropped;
  }

  /** Counts calls that could not be kept, the last of which had this place. */
  lose(logger: string, count: number, cause: Gap["cause"], place: CallPlace): void {
    this.of(logger).lose(count, cause, place);
  }

  /** Takes out the calls that pass a test. */
  take(own: LoggerCalls, isWanted: (call: KeptCall) => boolean): KeptCall[] {
    const { size } = own;
    const [taken, left]: [KeptCall[], KeptCall[]] = [[], []];
    for (const call of own.list()) (isWanted(call) ? taken : left).push(call);
    if (!taken.length) return taken;
    own.replace(left);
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
    for (const { size, oldest, lost } of this.under(logger)) {
      summary.count += size;
      summary.since = Math.min(summary.since, oldest?.time ?? Infinity);
      summary.lost += lost;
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
