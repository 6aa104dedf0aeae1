import { type Cause, resolutionOf } from "../common/rules/explain-call.js";
import { nameOfLevel } from "../common/rules/levels.js";
import { displayName } from "../common/rules/names.js";
import { hook } from "../core/current-hook.js";
import { levelOfHandler } from "../core/gates.js";
import type { LoggerNode } from "../core/hook.js";
import { getNode } from "../core/tree.js";
import type { Handler } from "../core/types.js";

/**
 * Draws the tree as text: each logger's level and mute with where they come from, its handlers and its filters.
 *
 * @example console.log(formatTree());
 */
export function formatTree(): string {
  const root = getNode("");
  const children = new Map<string | undefined, LoggerNode[]>();
  for (const node of hook.nodes.values()) {
    const siblings = children.get(node.path[1]) ?? [];
    children.set(node.path[1], siblings);
    siblings.push(node);
  }

  const lines: string[] = [];
  if (hook.floor === Infinity) lines.push("disabled: all calls");
  else if (hook.floor) lines.push(`disabled: ${nameOfLevel(hook.levels, hook.floor - 1)} and below`);
  for (const scope of hook.scopes) lines.push(`open scope: ${scope.label}`);

  const draw = (node: LoggerNode, lead: string, indent: string): void => {
    const segment = node.name.slice(node.name.lastIndexOf(".") + 1);
    lines.push(`${lead}${displayName(segment)}  ${describeNode(node).join(", ")}`);
    const below = (children.get(node.name) ?? []).sort((a, b) => (a.name < b.name ? -1 : 1));
    below.forEach((child, i) => {
      const last = i === below.length - 1;
      draw(child, indent + (last ? "└─ " : "├─ "), indent + (last ? "   " : "│  "));
    });
  };
  draw(root, "", "");
  return lines.join("\n");
}

function describeNode(node: LoggerNode): string[] {
  const { level, levelCause, muted, muteCause } = resolutionOf(hook, node.name);
  const from = (cause: Cause | undefined): string => {
    if (!cause) return node.name ? "inherited" : "default";
    if (cause.name === node.name) return cause.layer;
    return node.path.includes(cause.name) ? "inherited" : `${cause.layer} ${cause.name}`;
  };
  return [
    `${nameOfLevel(hook.levels, level)} (${from(levelCause)})`,
    muted && `muted (${from(muteCause)})`,
    !muted && muteCause?.name === node.name && `unmuted (${from(muteCause)})`,
    node.handlers.length > 0 && `handlers: ${node.handlers.map(describeHandler).join(" ")}`,
    node.filters.length > 0 && `filters: ${node.filters.map((filter) => filter.name || "(unnamed)").join(" ")}`,
    !node.propagate && "does not propagate",
  ].filter((part) => part !== false);
}

function describeHandler(handler: Handler): string {
  const level = levelOfHandler(hook, handler);
  const limits = [level > 0 && nameOfLevel(hook.levels, level), handler.filter && "filtered"].filter(Boolean);
  return (handler.name ?? "(unnamed)") + (limits.length ? `[${limits.join(", ")}]` : "");
}
