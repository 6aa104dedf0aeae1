import { printRecord } from "./console.js";
import { hook } from "./current-hook.js";
import { report } from "./guard.js";
import type { LoggerNode } from "./hook.js";
import { MAX_LOGGERS, MAX_SEGMENTS } from "./limits.js";

/** The node for a name, made along with its ancestors if need be. Past a limit, the nearest ancestor stands in. */
export function getNode(name: string): LoggerNode {
  let node = hook.nodes.get("") ?? addNode("", []);
  for (const segment of name.split(".").filter(Boolean)) {
    const childName = node.name ? `${node.name}.${segment}` : segment;
    const child = hook.nodes.get(childName);
    if (!child && (hook.nodes.size > MAX_LOGGERS || node.path.length > MAX_SEGMENTS)) {
      report(getNode, childName, "is over the logger limit; use with() for ids");
      break;
    }
    node = child ?? addNode(childName, node.path);
  }
  return node;
}

function addNode(name: string, ancestors: string[]): LoggerNode {
  const node = {
    name,
    path: [name, ...ancestors],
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
