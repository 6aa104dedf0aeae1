import { createLayer, type Layer, resolveRules } from "../common/rules/resolve.js";
import { compileMute, findMute, messageRulesOf } from "../core/call-mutes.js";
import { hook } from "../core/current-hook.js";
import { offer } from "../core/dispatch.js";
import { effectiveRulesOf } from "../core/gates.js";
import { type DraftRecord, type Hook, type LoggerNode, refresh, resized } from "../core/hook.js";
import type { Handler, LogRecord } from "../core/types.js";

const MAX_HELD = 10_000;

/** A logger's surroundings at the time of a call. */
interface Moment {
  node: LoggerNode;
  route: Handler[];
  scopes: Hook["scopes"];
  code: Layer;
}

type Redactions = Hook["redactions"];

/**
 * A worker can read its saved settings only asynchronously. Until then every call is recorded and held; afterwards each
 * is suppressed or delivered as it would have been, had the settings been there. `onEnd` runs just before they are delivered.
 */
export function holdRecords(onEnd: () => void): { end(applySaved?: () => void): void } {
  const held: [DraftRecord, Moment, Redactions][] = [];
  const open = createLayer({ "": { level: 0, muted: false } });
  const { saved, watchedUntil, redactions } = hook;
  const before = resized(hook, hook.capacity);
  let isHolding = true;

  const end = (applySaved?: () => void): void => {
    applySaved?.();
    if (!isHolding) return;
    isHolding = false;
    restoreRoutes();
    if (hook.saved === open) hook.saved = saved;
    Object.assign(hook, { watchedUntil }, resized(before, hook.capacity));
    refresh(hook);
    hook.backlog.forEach((record) => void redactSince(redactions, record));
    onEnd();
    for (const [record, moment, applied] of held.splice(0)) {
      const key = suppressionOf(record, moment);
      if (key === undefined) deliver(redactSince(applied, record), moment.route);
      else suppress(redactSince(applied, record), moment, key);
    }
  };

  const restoreRoutes = replaceRoutes((node, route) => {
    const moment = momentOf(node, route);
    const emit = (record: LogRecord): void => {
      held.push([record as DraftRecord, moment, hook.redactions]);
      if (held.length >= MAX_HELD) end();
    };
    return [{ emit }];
  });
  hook.saved = open;
  hook.watchedUntil = Infinity;
  refresh(hook);
  return { end };
}

/**
 * Gives `replace` the last word on each logger's handlers, and returns how to undo that. The hook has one `reroute`,
 * which any copy of the package overwrites when a scope opens, so such a write is caught and applied underneath.
 */
function replaceRoutes(replace: NonNullable<Hook["reroute"]>): () => void {
  let ofScopes = hook.reroute;
  const combined: Hook["reroute"] = (node, usual) => replace(node, ofScopes?.(node, usual) ?? usual);
  const set = (given: Hook["reroute"]): void => {
    ofScopes = given;
  };
  Object.defineProperty(hook, "reroute", { configurable: true, get: () => combined, set });
  return () => Object.defineProperty(hook, "reroute", { value: ofScopes, writable: true, enumerable: true });
}

function momentOf(node: LoggerNode, route: Handler[]): Moment {
  const { levelRule, muteRule } = resolveRules([hook.code], node.path, hook.levels);
  const code = createLayer({ "": { level: levelRule?.level, muted: muteRule?.muted } });
  return { node, route, scopes: hook.scopes, code };
}

/** The key under which `LoggerNode.suppressed` counts a call, or nothing if the call passes. */
function suppressionOf(record: DraftRecord, { node, scopes, code }: Moment): number | string | undefined {
  const { level, site, args, leading } = record;
  // First, because an agent looks for new counts only in the nodes that this has cached.
  const rules = effectiveRulesOf(hook, node);
  const resolved = resolveRules([...scopes, hook.saved, code], node.path, hook.levels);
  if (level < resolved.level || resolved.muteRule?.muted) return level;
  rules.mutes ??= [...messageRulesOf(hook, node.path), ...rules.sites].map(compileMute);
  const mute = rules.mutes.length && findMute(hook, rules.mutes, level, args.slice(0, leading), site);
  return mute ? `${site}\n${mute.text ?? ""}` : undefined;
}

/** `redact` masks the backlog, but calls that will be suppressed may have pushed this record out of it meanwhile. */
function redactSince(applied: Redactions, record: DraftRecord): DraftRecord {
  for (const step of hook.redactions ?? []) if (!applied?.includes(step)) step?.(record);
  return record;
}

function deliver(record: DraftRecord, route: Handler[]): void {
  if (hook.capacity) hook.backlog[hook.recorded % hook.capacity] = record;
  hook.recorded++;
  for (const handler of [...hook.taps, ...route]) offer(handler, record);
}

/** Counts a call, and offers it to Rewind, which notes the scopes that are open. */
function suppress(record: DraftRecord, { node, scopes }: Moment, key: number | string): void {
  node.suppressed[key] = (node.suppressed[key] ?? 0) + 1;
  const open = hook.scopes;
  hook.scopes = scopes;
  hook.keep?.(record);
  hook.scopes = open;
}
