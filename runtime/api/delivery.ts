import type { Delivery } from "../common/rules/explain-call.js";
import { findLevel } from "../common/rules/levels.js";
import { pathOf } from "../common/rules/names.js";
import { messageRulesOf } from "../core/call-mutes.js";
import { levelOfHandler, routeOf } from "../core/gates.js";
import type { Hook, LoggerNode } from "../core/hook.js";

/** Where a logger's records go. It works for a logger that does not exist yet, without making it. */
export function deliveryOf(hook: Hook, name: string): Delivery {
  const nodes = pathOf(name).flatMap((ancestor): LoggerNode | [] => hook.nodes.get(ancestor) ?? []);
  return {
    floor: hook.floor,
    sites: hook.settings.sites?.filter?.((site) => site?.logger === name).length ?? 0,
    messages: messageRulesOf(hook, pathOf(name))
      .filter((rule) => findLevel(hook.levels, rule.level) !== undefined)
      .map((rule) => ({
        logger: rule.logger,
        text: rule.text,
        level: rule.level,
        isSaved: !hook.messages?.includes(rule),
      })),
    filters: hook.nodes.get(name)?.filters.length ?? 0,
    handlers: (nodes[0] ? routeOf(hook, nodes[0]) : []).map((handler) => ({
      name: handler.name,
      owner: nodes.find((node) => node.handlers.includes(handler))?.name,
      level: levelOfHandler(hook, handler),
      levelIsSaved: findLevel(hook.levels, hook.settings.handlers?.[handler.name ?? ""]?.level) !== undefined,
      hasFilter: !!handler.filter,
    })),
    stopsAt: nodes.find((node) => node.name && !node.propagate)?.name,
  };
}
