import { printRecord } from "./console.js";
import { hook } from "./current-hook.js";
import { report } from "./guard.js";
import type { LoggerNode } from "./hook.js";
import { MAX_LOGGERS, MAX_SEGMENTS } from "./limits.js";

/** The node for a name, made along with its ancestors if need be. Past a limit, the nearest ancestor stands in. */
export function getNode(name: string): LoggerNode {
  return hook.nodes.get(name) ?? findOrAdd(name.split(".").filter(Boolean));
}

function findOrAdd(segments: string[]): LoggerNode {
  const name = segments.join(".");
  const known = hook.nodes.get(name);
  if (known) return known;
  const parent = name ? findOrAdd(segments.slice(0, -1).slice(0, MAX_SEGMENTS)) : undefined;
  if (parent && (hook.nodes.size > MAX_LOGGERS || segments.length > MAX_SEGMENTS)) {
    report(getNode, name, "is over the logger limit; use with() for ids");
    return parent;
  }
  const node = {
    name,
    path: [name, ...(parent?.path ?? [])],
    handlers: name ? [] : [{ name: "console", emit: printRecord }],
    filters: [],
    propagate: true,
    gate: 0,
    suppressed: {},
  };
  hook.nodes.set(name, node);
  return node;
}

/** The node to set up for a normalised name. Never a stand-in, since its whole subtree would change. */
export function getOwnNode(name: string): LoggerNode | undefined {
  const node = getNode(name);
  if (node.name === name) return node;
  report(getOwnNode, name, "is over the logger limit, so its configuration is ignored");
}
