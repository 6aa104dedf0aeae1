import { printRecord } from "./console.js";
import { report } from "./guard.js";
import type { LoggerNode } from "./hook.js";
import { hook } from "./state.js";
import type { Handler } from "./types.js";

const MAX_LOGGERS = 100_000;
const MAX_SEGMENTS = 64;

export function startingHandlers(name: string): Handler[] {
  return name ? [] : [{ name: "console", emit: printRecord }];
}

function addNode(name: string, ancestors: string[]): LoggerNode {
  const node: LoggerNode = {
    name,
    path: [name, ...ancestors],
    handlers: startingHandlers(name),
    filters: [],
    propagate: true,
    gate: 0,
    suppressed: {},
  };
  hook.nodes.set(name, node);
  return node;
}

/** The node for a name, made along with its ancestors if need be. Past a limit, the nearest ancestor stands in. */
export function getNode(name: string): LoggerNode {
  let node = hook.nodes.get("") ?? addNode("", []);
  for (const segment of name.split(".")) {
    if (!segment) continue;
    const next = node.name ? `${node.name}.${segment}` : segment;
    const known = hook.nodes.get(next);
    if (!known && (hook.nodes.size > MAX_LOGGERS || node.path.length > MAX_SEGMENTS)) {
      report(MAX_LOGGERS, next, "is over the logger limit; use with() for ids");
      break;
    }
    node = known ?? addNode(next, node.path);
  }
  return node;
}
