import { compileMute, findMute, messageRulesOf } from "./call-mutes.js";
import { callerOf } from "./call-site.js";
import { now } from "./clock.js";
import { hook } from "./current-hook.js";
import { effectiveRulesOf, levelOfHandler, reaches, routeOf } from "./gates.js";
import { attempt, report } from "./guard.js";
import type { DraftRecord, Entry, LoggerNode } from "./hook.js";
import { MAX_NESTING } from "./limits.js";
import { CallRecord } from "./record.js";
import type { Fields, Handler, LogRecord } from "./types.js";

/** Hands a record to a handler, if its level and filter allow. A filter that fails allows it. */
export function offer(handler: Handler, record: LogRecord): void {
  if (record.level < levelOfHandler(hook, handler)) return;
  if (handler.filter && attempt(handler, () => !handler.filter?.(record))) return;
  attempt(handler, () => handler.emit(record));
}

/** Counts a call that a rule has stopped, and offers it to a panel, which may want it later. */
function suppress(node: LoggerNode, record: DraftRecord, key: number | string): void {
  if (record.time < hook.watchedUntil) node.suppressed[key] = (node.suppressed[key] ?? 0) + 1;
  hook.keep?.(record);
}

/** Takes one call through the gates and on to the handlers. It never throws. */
export function dispatch(node: LoggerNode, level: number, fields: Fields, entry: Entry, ...args: unknown[]): void {
  try {
    const record = new CallRecord(now(), node.name, level, args, fields);
    const watched = record.time < hook.watchedUntil;
    const rules = effectiveRulesOf(hook, node);
    // While a panel keeps suppressed calls, every call must come this far.
    node.gate = watched ? 0 : rules.threshold;

    if (!reaches(level, rules)) {
      suppress(node, record, level);
      return;
    }

    if (watched || rules.sites.length) record.site = (hook.findCaller ?? callerOf)(node.entry ?? entry);
    rules.mutes ??= [...messageRulesOf(hook, node.path), ...rules.sites].map(compileMute);
    const mute = rules.mutes.length && (hook.findMute ?? findMute)(hook, rules.mutes, level, args, record.site);
    if (mute) {
      suppress(node, record, `${record.site}\n${mute.text ?? ""}`);
      return;
    }
    if (hook.running.length > MAX_NESTING) throw new TypeError("nested too deeply");

    for (const step of hook.steps) step?.(record);
    for (const filter of node.filters) if (attempt(filter, () => !filter(record))) return;

    if (hook.capacity) hook.backlog[hook.recorded % hook.capacity] = record;
    hook.recorded++;
    rules.route ??= [...hook.taps, ...routeOf(hook, node)];
    for (const handler of rules.route) offer(handler, record);
  } catch (error) {
    report(node, node.name, "failed", error);
  }
}
