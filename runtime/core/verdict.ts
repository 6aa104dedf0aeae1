import type { Hook, LoggerNode, Verdict } from "./hook.js";
import { findLevel } from "./levels.js";
import { DEFAULT_LEVEL, rulesFor } from "./rules.js";
import type { Handler } from "./types.js";

/** What the layers come to for a logger, cached until the next `refresh`. */
export function verdictOf(hook: Hook, node: LoggerNode): Verdict {
  if (!node.verdict) {
    let level: number | undefined;
    let muted: boolean | undefined;
    for (const rule of rulesFor([...hook.scopes, hook.saved, hook.code], node.path)) {
      level ??= findLevel(hook.levels, rule.level);
      if (typeof rule.muted === "boolean") muted ??= rule.muted;
    }
    level ??= DEFAULT_LEVEL;
    node.verdict = {
      level,
      threshold: muted ? Infinity : Math.max(level, hook.floor),
      sites: hook.settings.sites?.filter?.((site) => site?.logger === node.name) ?? [],
    };
    hook.cached.push(node);
  }
  return node.verdict;
}

/** `off` is a threshold that nothing reaches, not even a call at `off`. */
export function reaches(level: number, verdict: Verdict): boolean {
  return level >= verdict.threshold && level < Infinity;
}

export function isSameHandler(one: Handler, other: Handler | string): boolean {
  return one === other || (!!one.name && one.name === ((other as Handler).name ?? other));
}

/** The handlers that a logger's records go to, nearest first, each once. */
export function routeOf(hook: Hook, node: LoggerNode): Handler[] {
  const route: Handler[] = [];
  for (const name of node.path) {
    const owner = hook.nodes.get(name) as LoggerNode;
    for (const handler of owner.handlers)
      if (!route.some((other) => isSameHandler(handler, other))) route.push(handler);
    if (!owner.propagate) break;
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
