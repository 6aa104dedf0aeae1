import type { Level, LevelName } from "../common/rules/levels.js";
import { METHOD_LEVELS } from "../common/rules/levels.js";
import { displayName } from "../common/rules/names.js";
import { fail, requireLevel } from "./checks.js";
import { hook } from "./current-hook.js";
import { dispatch } from "./dispatch.js";
import { effectiveRulesOf, isSameHandler, reaches } from "./gates.js";
import { attempt } from "./guard.js";
import { type Entry, type LoggerNode, refresh } from "./hook.js";
import { getNode } from "./tree.js";
import type { Fields, Filter, Handler, Logger, LogMethod } from "./types.js";

type Methods = Record<string, Entry>;

export function checkHandler(handler: Handler): void {
  if (typeof handler?.emit !== "function") fail(handler, "a handler with emit()");
  requireLevel(hook.levels, handler.level ?? 0);
}

/** Apart from `createLogger`, so that a disabled call finds its level and its node in one scope. */
function createMethod(node: LoggerNode, level: number, fields: Fields): LogMethod {
  // Spreading lets the engine skip building `args` for a suppressed call.
  const method: LogMethod = (...args) => {
    if (level >= node.gate) dispatch(node, level, fields, method, ...args);
  };
  return method;
}

/** Methods are closures over the node, so they work detached and follow later changes. */
function createLogger(node: LoggerNode, fields: Fields, methods: Methods = {}): Logger {
  // The call is not returned: WebKit would drop this frame, by which the caller is found.
  const log = (level: Level, ...args: unknown[]): void => {
    dispatch(node, attempt(level, () => requireLevel(hook.levels, level)) ?? 40, fields, log, ...args);
  };
  const change = (members: Partial<LoggerNode>): void => {
    Object.assign(node, members);
    refresh(hook);
  };
  const without = (handler: Handler | string): Handler[] => node.handlers.filter((own) => !isSameHandler(own, handler));

  const logger: Record<string, unknown> = {
    __proto__: hook.base,
    _node: node,
    _at: (level: number) => createMethod(node, level, fields),
    name: node.name,
    log,
    toJSON: () => displayName(node.name),
    isEnabled: (level: Level) => reaches(requireLevel(hook.levels, level), effectiveRulesOf(hook, node)),
    child: (name: string) => {
      if (typeof name !== "string") fail(name, "a logger name; use with() for fields");
      // A view's child is a view too, with the same fields and methods.
      return logger === (node.logger as unknown)
        ? getLogger(`${node.name}.${name}`)
        : createLogger(getNode(`${node.name}.${name}`), fields, methods);
    },
    with: (more: Fields) => {
      if (typeof more !== "object" && more) fail(more, "an object");
      const merge = (): Fields => ({ ...fields, ...more });
      return createLogger(node, hook.untrack?.(merge) ?? merge(), methods);
    },
    extend: (more: Methods) => createLogger(node, fields, { ...methods, ...more }),
    setLevel: (level: Level | null) => change({ level: level !== null ? requireLevel(hook.levels, level) : undefined }),
    setMuted: (muted: boolean | null) => {
      if (typeof muted !== "boolean" && muted !== null) fail(muted, "a boolean");
      change({ muted: muted ?? undefined });
    },
    addHandler: (handler: Handler) => {
      checkHandler(handler);
      if (!node.handlers.includes(handler)) change({ handlers: [...without(handler), handler] });
    },
    removeHandler: (handler: Handler | string) => change({ handlers: without(handler) }),
    addFilter: (filter: Filter) => {
      if (typeof filter !== "function") fail(filter, "a function");
      if (!node.filters.includes(filter)) change({ filters: [...node.filters, filter] });
    },
    removeFilter: (filter: Filter) => change({ filters: node.filters.filter((own) => own !== filter) }),
  };
  for (const name of Object.keys(METHOD_LEVELS))
    logger[name] = createMethod(node, METHOD_LEVELS[name as LevelName], fields);
  for (const name of Object.keys(methods)) {
    const method: Entry = (...args) => {
      const outer = node.entry;
      node.entry ??= method;
      try {
        return (methods[name] as Entry).apply(logger, args);
      } finally {
        node.entry = outer;
      }
    };
    logger[name] = method;
  }
  return logger as unknown as Logger;
}

/**
 * The logger with this dotted name; the root if there is none. Given `import.meta`, it is named after the module.
 *
 * @example
 * const log = getLogger("shop.cart");
 * log.debug("added %s", sku, { quantity });
 */
export function getLogger(name: string | { url: string } = ""): Logger {
  // A module's URL loses its origin, extension and query, and each slash becomes a dot.
  const dotted = typeof name === "string" ? name : name?.url?.replace(/^.*?\/\/[^/]*|(\.\w+)?(\?.*)?$|\//g, ".");
  const node = getNode(dotted ?? fail(name, "a logger name"));
  node.logger ??= createLogger(node, {});
  return node.logger;
}
