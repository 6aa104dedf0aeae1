import { keepRecord } from "./backlog.js";
import { now } from "./clock.js";
import { attempt, report } from "./guard.js";
import type { Entry, LoggerNode } from "./hook.js";
import { CallRecord } from "./record.js";
import { callerOf, isAtSite } from "./site.js";
import { hook } from "./state.js";
import type { Fields, Handler, LogRecord } from "./types.js";
import { levelOfHandler, reaches, routeOf, verdictOf } from "./verdict.js";

/** Handlers that log to each other would otherwise multiply their records. */
const MAX_NESTING = 4;

/** Hands a record to a handler, if its level and filter allow. A filter that fails allows it. */
export function offer(handler: Handler, record: LogRecord): void {
  if (record.level < levelOfHandler(hook, handler)) return;
  if (handler.filter && attempt(handler, () => !handler.filter?.(record))) return;
  attempt(handler, () => handler.emit(record));
}

/** Takes one call through the gates and on to the handlers. It never throws. */
export function dispatch(node: LoggerNode, level: number, fields: Fields, entry: Entry, ...args: unknown[]): void {
  try {
    const time = now();
    const watched = time < hook.watchedUntil;
    const verdict = verdictOf(hook, node);
    node.gate = watched ? 0 : verdict.threshold;

    const isLoud = reaches(level, verdict);
    const site = isLoud && (watched || verdict.sites.length) ? callerOf(node.entry ?? entry) : undefined;
    if (!isLoud || (site && verdict.sites.some((muted) => isAtSite(site, muted)))) {
      if (watched) node.suppressed[site ?? level] = (node.suppressed[site ?? level] ?? 0) + 1;
      return;
    }
    if (hook.running.length > MAX_NESTING) throw "nested too deeply";

    const record = new CallRecord(time, node.name, level, args, fields, site);
    for (const step of hook.steps) step?.(record);
    for (const filter of node.filters) if (attempt(filter, () => !filter(record))) return;

    keepRecord(hook, record);
    verdict.route ??= [...hook.taps, ...routeOf(hook, node)];
    for (const handler of verdict.route) offer(handler, record);
  } catch (error) {
    report(node, node.name, "failed", error);
  }
}
