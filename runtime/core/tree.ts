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

/** The node for a name, made along with its ancestors if need be. Past a limit, the nearest ancestor stands in. */
export function getNode(name: string): LoggerNode {
  let node: LoggerNode | undefined;
  // The first segment is empty, for the root.
  for (const segment of `.${name}`.split(".")) {
    if (node && !segment) continue;
    name = node?.name ? `${node.name}.${segment}` : segment;
    if (!hook.nodes.has(name)) {
      if (hook.nodes.size > MAX_LOGGERS || (node?.path.length as number) > MAX_SEGMENTS) {
        report(MAX_LOGGERS, name, "is over the logger limit; use with() for ids");
        break;
      }
      hook.nodes.set(name, {
        name,
        path: [name, ...(node?.path ?? [])],
        handlers: startingHandlers(name),
        filters: [],
        propagate: true,
        gate: 0,
        suppressed: {},
      });
    }
    node = hook.nodes.get(name);
  }
  return node as LoggerNode;
}

/** The node to set up for a normalised name. Never a stand-in, since its whole subtree would change. */
export function getOwnNode(name: string): LoggerNode | undefined {
  const node = getNode(name);
  if (node.name === name) return node;
  report(getOwnNode, name, "is over the logger limit, so its configuration is ignored");
}
