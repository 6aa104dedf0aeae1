import { createLayer, type Layer, resolveRules } from "../common/rules/resolve.js";
import { isAtSite } from "../common/settings/sites.js";
import { hook } from "../core/current-hook.js";
import { offer } from "../core/dispatch.js";
import { effectiveRulesOf } from "../core/gates.js";
import { type DraftRecord, type Hook, keepRecord, type LoggerNode, refresh, resized } from "../core/hook.js";
import type { Handler } from "../core/types.js";

const MAX_HELD = 10_000;

/** A logger's surroundings at the time of a call. */
interface Moment {
  node: LoggerNode;
  route: Handler[];
  scopes: Layer[];
  code: Layer;
}

type Redactions = Hook["redactions"];

/**
 * A worker can read its saved settings only asynchronously. Until then every call is recorded and held; afterwards each
 * is judged as it would have been, had the settings been there. `onEnd` runs just before they are delivered.
 */
export function holdRecords(onEnd: () => void): { end(applySaved?: () => void): void } {
  const held: [DraftRecord, Moment, Redactions][] = [];
  const open = createLayer({ "": { level: 0, muted: false } });
  const { saved, watchedUntil, redactions } = hook;
  const before = resized(hook, hook.capacity);
  let { reroute } = hook;
  let isHolding = true;

  const end = (applySaved?: () => void): void => {
    applySaved?.();
    if (!isHolding) return;
    isHolding = false;
    Object.defineProperty(hook, "reroute", { value: reroute, writable: true, enumerable: true });
    Object.assign(
      hook,
      { saved: hook.saved === open ? saved : hook.saved, watchedUntil },
      resized(before, hook.capacity),
    );
    refresh(hook);
    hook.backlog.forEach((record) => void redactSince(redactions, record));
    onEnd();
    for (const [record, moment, applied] of held.splice(0)) {
      if (passes(record, moment)) deliver(redactSince(applied, record), moment.route);
    }
  };

  const toHolder: Hook["reroute"] = (node, usual) => {
    const moment = momentOf(node, reroute?.(node, usual) ?? usual);
    return [{ emit: (record) => held.push([record as DraftRecord, moment, hook.redactions]) < MAX_HELD || end() }];
  };
  // An accessor, because a scope that opens meanwhile sets its own.
  Object.defineProperty(hook, "reroute", {
    configurable: true,
    get: () => toHolder,
    set: (given: Hook["reroute"]) => {
      reroute = given;
    },
  });
  hook.saved = open;
  hook.watchedUntil = Infinity;
  refresh(hook);
  return { end };
}

function momentOf(node: LoggerNode, route: Handler[]): Moment {
  const { levelRule, muteRule } = resolveRules([hook.code], node.path, hook.levels);
  const code = createLayer({ "": { level: levelRule?.level, muted: muteRule?.muted } });
  return { node, route, scopes: hook.scopes, code };
}

function passes({ level, site }: DraftRecord, { node, scopes, code }: Moment): boolean {
  const resolved = resolveRules([...scopes, hook.saved, code], node.path, hook.levels);
  const isAtMutedSite = effectiveRulesOf(hook, node).sites.some((muted) => site && isAtSite(site, muted));
  return level >= resolved.level && !resolved.muteRule?.muted && !isAtMutedSite;
}

/** `redact` masks the backlog, but calls that will be suppressed may have pushed this record out of it meanwhile. */
function redactSince(applied: Redactions, record: DraftRecord): DraftRecord {
  for (const step of hook.redactions ?? []) if (!applied?.includes(step)) step?.(record);
  return record;
}

function deliver(record: DraftRecord, route: Handler[]): void {
  keepRecord(hook, record);
  for (const handler of [...hook.taps, ...route]) offer(handler, record);
}
