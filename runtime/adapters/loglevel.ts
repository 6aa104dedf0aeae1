import { METHOD_LEVELS } from "../common/rules/levels.js";
import { inMicrotask } from "../common/scheduling.js";
import { hook } from "../core/current-hook.js";
import { dispatch } from "../core/dispatch.js";
import { effectiveRulesOf } from "../core/gates.js";
import type { LoggerNode } from "../core/hook.js";
import { adoptOnce, expectMethods, libraryNode, replace, type Undo } from "./adopt.js";
import { libraryLevels } from "./library-levels.js";

/** The default export of `loglevel`. */
export interface LoglevelLike {
  getLogger(name: string): unknown;
  getLoggers(): object;
  rebuild(): void;
}

/** In the order of loglevel's own numbers. */
const METHODS = ["trace", "debug", "info", "warn", "error"] as const;
const CONSOLE_METHODS = [...METHODS, "log"] as const;
/** The methods after which loglevel has made a logger's methods anew. */
const REBUILDERS = ["setLevel", "resetLevel", "rebuild"] as const;

type Name = string | symbol | undefined;
type Print = (...args: unknown[]) => unknown;
type MethodName = (typeof METHODS)[number];
/** Makes the stand-in for one of the console's methods. */
type StandIn = (original: Print) => Print;
type Factory = (this: unknown, method: MethodName, level: number, name: Name) => Print;

interface Logger extends Record<MethodName | (typeof REBUILDERS)[number] | "log", Print> {
  name: Name;
  methodFactory: Factory;
  getLevel(): number;
}

interface Root extends Logger {
  getLogger(name: Name): Logger;
  getLoggers(): Record<string | symbol, Logger>;
}

/**
 * Brings `loglevel` into the tree, each logger under its own name and the default one as `loglevel`. Rules switch
 * them on and off. Its own levels and plugins keep working, and storage is never written.
 *
 * @example
 * import loglevel from "loglevel";
 * adoptLoglevel(loglevel);
 */
export function adoptLoglevel(loglevel: LoglevelLike): Undo {
  const expected = 'the default export of "loglevel" 1.9 or later, for adoptLoglevel';
  expectMethods(loglevel, ["getLoggers", "methodFactory", "rebuild"], expected);
  return adoptOnce(loglevel, () => install(loglevel as Root));
}

function install(root: Root): Undo {
  const levels = libraryLevels();
  const adopted = new Set<Logger>();
  const factories = new WeakMap<Factory, Factory>();
  const undos: Undo[] = [];
  let active = true;

  const follow = (node: LoggerNode, level: number): void => {
    const method = METHODS[level];
    levels.follow(node, method ? METHOD_LEVELS[method] : Infinity);
  };

  /** Keeps the factory, and so any plugins, but ends its methods in the tree where they would end in the console. */
  const redirect = (factory: Factory): Factory => {
    if (factories.has(factory)) return factory;
    const redirected: Factory = function (method, level, name) {
      if (!active) return factory.call(this, method, level, name);
      const node = nodeOf(name);
      const send: Print = (...args) => {
        if (!active) return console[method](...args);
        dispatch(node, METHOD_LEVELS[method], {}, send, ...args);
      };
      // A `getLogger` that was detached before we came makes loggers that we hear of only here.
      follow(node, level);
      if (!adopted.has(this as Logger)) inMicrotask(adoptAll);
      return withConsole(
        () => send,
        () => factory.call(this, method, level, name),
      );
    };
    factories.set(redirected, factory);
    return redirected;
  };

  /** loglevel blanks the methods below its level. Ours ask the tree, so that a rule can switch them on. */
  const open = (logger: Logger): void => {
    const node = nodeOf(logger.name);
    for (const [index, method] of METHODS.entries()) {
      const level = METHOD_LEVELS[method];
      const print = redirect(logger.methodFactory).call(logger, method, logger.getLevel(), logger.name);
      const entry: Print = (...args) => {
        if (!active) return index >= logger.getLevel() ? print.apply(logger, args) : undefined;
        follow(node, logger.getLevel());
        // A suppressed call goes round the plugins, only to be counted.
        if (level < effectiveRulesOf(hook, node).threshold) return dispatch(node, level, {}, entry, ...args);
        const outer = node.entry;
        node.entry ??= entry;
        try {
          return withConsole(recordingOn(node, level, entry), () => print.apply(logger, args));
        } finally {
          node.entry = outer;
        }
      };
      logger[method] = entry;
    }
    logger.log = logger.debug;
    follow(node, logger.getLevel());
  };

  const adopt = (logger: Logger): Logger => {
    if (!active || adopted.has(logger)) return logger;
    adopted.add(logger);
    logger.methodFactory = redirect(logger.methodFactory);
    for (const name of REBUILDERS) {
      const original = logger[name];
      const reopening: Print = (...args) => {
        const result = original.apply(logger, args);
        if (active) open(logger);
        return result;
      };
      undos.push(replace(logger, name, reopening));
    }
    open(logger);
    return logger;
  };
  const adoptAll = (): void => {
    const named = root.getLoggers();
    for (const name of Reflect.ownKeys(named)) adopt(named[name] as Logger);
  };

  const { getLogger } = root;
  undos.push(replace(root, "getLogger", (name) => adopt(getLogger.call(root, name))));
  adopt(root);
  adoptAll();
  return () => {
    adoptAll();
    active = false;
    for (const undo of undos) undo();
    for (const logger of adopted) {
      logger.methodFactory = factories.get(logger.methodFactory) ?? logger.methodFactory;
      logger.rebuild();
    }
    levels.release();
  };
}

function nodeOf(name: Name): LoggerNode {
  return libraryNode((typeof name === "symbol" ? name.description : name) ?? "", "loglevel");
}

/** For a factory whose methods look the console up on each call, as matrix-js-sdk's do. */
function recordingOn(node: LoggerNode, level: number, entry: Print): StandIn {
  const depth = hook.running.length;
  return (original) =>
    (...args) =>
      // What handlers print has been through the tree.
      hook.running.length > depth ? original.apply(console, args) : dispatch(node, level, {}, entry, ...args);
}

/** A factory reaches the console while it runs, or while one of its methods does. For that moment the console is ours. */
function withConsole<Result>(standIn: StandIn, run: () => Result): Result {
  const before = CONSOLE_METHODS.map((method) => {
    const descriptor = Object.getOwnPropertyDescriptor(console, method);
    // Not assigned: another tool's setter would take the stand-in for the page's new method, and keep it.
    Reflect.defineProperty(console, method, { value: standIn(console[method]), configurable: true, writable: true });
    return [method, descriptor] as const;
  });
  try {
    return run();
  } finally {
    for (const [method, descriptor] of before) {
      if (descriptor) Reflect.defineProperty(console, method, descriptor);
      else Reflect.deleteProperty(console, method);
    }
  }
}
