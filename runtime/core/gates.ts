import { findLevel } from "../common/rules/levels.js";
import { resolveRules } from "../common/rules/resolve.js";
import type { EffectiveRules, Hook, LoggerNode } from "./hook.js";
import type { Handler } from "./types.js";

/** What the layers come to for a logger, cached until the next `refresh`. */
export function effectiveRulesOf(hook: Hook, node: LoggerNode): EffectiveRules {
  if (!node.verdict) {
    const { level, muteRule } = resolveRules([...hook.scopes, hook.saved, hook.code], node.path, hook.levels);
    node.verdict = {
      level,
      threshold: muteRule?.muted ? Infinity : Math.max(level, hook.floor),
      // A damaged mirror can hold anything.
      sites: hook.settings.sites?.filter?.((site) => site?.logger === node.name && site.file) ?? [],
    };
    hook.cached.push(node);
  }
  return node.verdict;
}

/** `off` is a threshold that nothing reaches, not even a call at `off`. */
export function reaches(level: number, rules: EffectiveRules): boolean {
  return level >= rules.threshold && level < Infinity;
}

export function isSameHandler(one: Handler, other: Handler | string): boolean {
  return one === other || (!!one.name && one.name === ((other as Handler).name ?? other));
}

/** The handlers that a logger's records go to, nearest first, each once. */
export function routeOf(hook: Hook, node: LoggerNode): Handler[] {
  const route: Handler[] = [];
  for (const name of node.path) {
    const { handlers, propagate } = hook.nodes.get(name) as LoggerNode;
    for (const handler of handlers) if (!route.some((other) => isSameHandler(handler, other))) route.push(handler);
    if (!propagate) break;
  }
  return hook.reroute?.(node, route) ?? route;
}

/** The saved level for the handler's name, or else its own. */
export function levelOfHandler(hook: Hook, handler: Handler): number {
  return (
    findLevel(hook.levels, handler.name && hook.settings.handlers?.[handler.name]?.level) ??
    findLevel(hook.levels, handler.level) ??
    0
  );
}
