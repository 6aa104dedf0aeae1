import { WITHHELD } from "../common/rewind-protocol.js";
import { METHOD_LEVELS } from "../common/rules/levels.js";
import { now } from "../core/clock.js";
import { hook } from "../core/current-hook.js";
import { dispatch } from "../core/dispatch.js";
import { effectiveRulesOf } from "../core/gates.js";
import type { LoggerNode } from "../core/hook.js";
import { adoptOnce, expectMethods, libraryNode, replace, type Undo } from "./adopt.js";
import { askOnEachChange, type ListingFactory } from "./debug-4-2.js";
import { libraryLevels } from "./library-levels.js";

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
const STAND_IN = { [WITHHELD]: true };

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
    ["enabled", "formatArgs", isListing(createDebug) ? "enable" : "destroy"],
    'the default export of "debug" 4.2 or later, for adoptDebug',
  );
  return adoptOnce(createDebug, () => install(createDebug as Factory));
}

function isListing(factory: unknown): factory is ListingFactory {
  return Array.isArray((factory as Partial<ListingFactory> | undefined)?.instances);
}

function install(factory: Factory): Undo {
  const { enabled, formatArgs } = factory;
  const levels = libraryLevels();
  let { namespaces } = factory;
  let active = true;
  let probing = false;

  const nodeOf = (namespace: string, forced = false): LoggerNode => {
    const node = libraryNode(`${namespace}`, "debug");
    levels.follow(node, forced || enabled.call(factory, namespace) ? LEVEL : undefined);
    return node;
  };
  const isWatched = (): boolean => hook.watchedUntil > 0 && now() < hook.watchedUntil;
  const isOn = (node: LoggerNode): boolean => effectiveRulesOf(hook, node).threshold <= LEVEL;
  /**
   * Answers an instance that is about to log. A suppressed call is counted here, because a yes would run formatters
   * and the code behind `if (log.enabled)` only while a panel watches.
   */
  const ask = (namespace: string): boolean => {
    if (!active) return enabled.call(factory, namespace);
    if (probing) return false;
    const node = nodeOf(namespace);
    if (isOn(node)) return true;
    if (isWatched()) dispatch(node, LEVEL, STAND_IN, ask);
    return false;
  };
  /** Whether the app has set `instance.enabled = true`, which shows only as a yes when we say no. */
  const isForced = (instance: Instance): boolean => {
    probing = true;
    const forced = instance.enabled;
    probing = false;
    return forced;
  };

  // An instance asks `enabled` again only when this text has changed, so while a panel counts it always has.
  let stamped = { revision: -1, text: "" };
  let reads = 0;
  Object.defineProperty(factory, "namespaces", {
    configurable: true,
    enumerable: true,
    get() {
      if (probing) return "-loggrove";
      if (hook.revision !== stamped.revision || isWatched()) {
        stamped = { revision: hook.revision, text: `${namespaces ?? ""},-loggrove:${reads++}` };
      }
      return stamped.text;
    },
    set(text) {
      namespaces = text;
      stamped.revision = -1;
    },
  });

  const stopAsking = isListing(factory) && askOnEachChange(factory, ask);
  const { init } = factory;
  const undos = [
    // Up to 4.2, `debug` calls it to set instances up, and not before they log.
    replace(factory, "enabled", stopAsking ? (name) => (active ? isOn(nodeOf(name)) : ask(name)) : ask),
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
    if (stopAsking) stopAsking();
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
