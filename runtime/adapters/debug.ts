import { dispatch } from "../core/dispatch.js";
import type { LoggerNode } from "../core/hook.js";
import { METHOD_LEVELS } from "../core/levels.js";
import { hook } from "../core/state.js";
import { verdictOf } from "../core/verdict.js";
import { expectMethods } from "./expect.js";
import { libraryLevels } from "./library-levels.js";
import { libraryNode } from "./library-node.js";
import { adoptOnce, replace, type Undo } from "./once.js";

/** The default export of `debug`. */
export interface DebugLike {
  (namespace: string): unknown;
  enabled(namespace: string): boolean;
}

interface Instance {
  (...args: never[]): void;
  namespace: string;
  enabled: boolean;
  log?: (() => void) | undefined;
}

interface Factory extends DebugLike {
  namespaces: string | undefined;
  init: ((instance: Instance) => void) | undefined;
  formatArgs(this: Instance, args: unknown[]): void;
}

const LEVEL = METHOD_LEVELS.debug;

/**
 * Brings `debug` into the tree: `orm:query` becomes the logger `orm.query`, logging at `debug`. Rules switch it on and
 * off, for instances made before or after. `localStorage.debug` keeps working, and is never written.
 *
 * @example
 * import createDebug from "debug";
 * adoptDebug(createDebug);
 */
export function adoptDebug(createDebug: DebugLike): Undo {
  expectMethods(
    createDebug,
    ["enabled", "formatArgs", "destroy"],
    'the default export of "debug" 4.2 or later, for adoptDebug',
  );
  return adoptOnce(createDebug, () => install(createDebug as Factory));
}

function install(factory: Factory): Undo {
  const { enabled, init, formatArgs } = factory;
  const levels = libraryLevels();
  let { namespaces } = factory;
  let active = true;
  let probing = false;

  const nodeOf = (namespace: string, forced = false): LoggerNode => {
    const node = libraryNode(`${namespace}`, "debug");
    levels.follow(node, forced || enabled.call(factory, namespace) ? LEVEL : undefined);
    return node;
  };
  // While a panel watches, suppressed calls must reach the tree too, to be counted.
  const isWatched = (): boolean => hook.watchedUntil > 0 && Date.now() < hook.watchedUntil;
  /** Whether the app has set `instance.enabled = true`, which shows only as a yes when we say no. */
  const isForced = (instance: Instance): boolean => {
    probing = true;
    const forced = instance.enabled;
    probing = false;
    return forced;
  };

  // An instance asks `enabled` again only when this text has changed.
  let stamped = { state: -1, text: "" };
  Object.defineProperty(factory, "namespaces", {
    configurable: true,
    enumerable: true,
    get() {
      if (probing) return "-loggrove";
      const state = hook.revision * 2 + Number(isWatched());
      if (state !== stamped.state) stamped = { state, text: `${namespaces ?? ""},-loggrove:${state}` };
      return stamped.text;
    },
    set(text) {
      namespaces = text;
      stamped.state = -1;
    },
  });

  const undos = [
    replace(factory, "enabled", (namespace) => {
      if (!active) return enabled.call(factory, namespace);
      return !probing && (verdictOf(hook, nodeOf(namespace)).threshold <= LEVEL || isWatched());
    }),
    replace(factory, "init", (instance) => {
      init?.call(factory, instance);
      if (active) nodeOf(instance.namespace);
    }),
    // Records are taken here and not in `log`, which any instance may replace with its own.
    replace(factory, "formatArgs", function (this: Instance, args) {
      if (!active) return formatArgs.call(this, args);
      // `debug` puts "%O" before a first argument that is not text.
      const given = args[0] === "%O" && args.length > 1 ? args.slice(1) : args;
      dispatch(nodeOf(this.namespace, isForced(this)), LEVEL, {}, this, ...given);
      skipNextPrint(this);
    }),
  ];
  return () => {
    active = false;
    for (const undo of undos) undo();
    Object.defineProperty(factory, "namespaces", { value: namespaces, writable: true });
    levels.release();
  };
}

function skipNextPrint(instance: Instance): void {
  const { log } = instance;
  instance.log = () => {
    instance.log = log;
  };
}
