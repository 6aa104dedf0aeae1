import type { Hook, LoggerNode, Verdict } from "./hook.js";
import { findLevel } from "./levels.js";
import { DEFAULT_LEVEL, findLevelRule, findMuteRule } from "./rules.js";
import type { Handler } from "./types.js";

/** What the layers come to for a logger, cached until the next `refresh`. */
export function verdictOf(hook: Hook, node: LoggerNode): Verdict {
  if (!node.verdict) {
    const layers = [...hook.scopes, hook.saved, hook.code];
    const level = findLevel(hook.levels, findLevelRule(layers, node.path, hook.levels)?.level) ?? DEFAULT_LEVEL;
    node.verdict = {
      level,
      threshold: findMuteRule(layers, node.path)?.muted ? Infinity : Math.max(level, hook.floor),
      sites: [hook.settings.sites ?? []].flat().filter((site) => site?.logger === node.name),
    };
    hook.cached.push(node);
  }
  return node.verdict;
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
  const saved = handler.name ? hook.settings.handlers?.[handler.name] : undefined;
  return findLevel(hook.levels, saved?.level) ?? findLevel(hook.levels, handler.level) ?? 0;
}
