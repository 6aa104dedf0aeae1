import type { Level } from "../common/rules/levels.js";
import { checkObject, fail, requireLevel } from "../core/checks.js";
import { hook } from "../core/current-hook.js";
import { refresh, type View } from "../core/hook.js";
import { getLogger } from "../core/logger.js";
import type { Logger, LogMethod } from "../core/types.js";

/**
 * Adds levels, and a method for each, to every logger made before or after. Returns `getLogger`, typed with them.
 *
 * @example
 * export const getLogger = defineLevels({ verbose: 15 });
 * getLogger("shop").verbose("cache warmed");
 */
export function defineLevels<Name extends string>(
  levels: Record<Name, number>,
): (name?: string | { url: string }) => Logger<Readonly<Record<Name, LogMethod>>> {
  checkObject(levels, "defineLevels");
  const entries = Object.entries<number>(levels);
  const next = Object.assign(Object.create(null), hook.levels);
  for (const [name, level] of entries) {
    const key = name.toLowerCase();
    if (!/^[a-z]\w*$/i.test(name)) fail(name, "a level name: letters, digits and _, starting with a letter");
    if (!Number.isSafeInteger(level) || level < 1) fail(level, `a whole number above 0, for level "${name}"`);
    if (key in next && next[key] !== level) fail(level, `the number of level "${key}", which is already ${next[key]}`);
    // A logger with `then` would pass for a promise, and the panel's menus use `inherit`.
    const taken = name in getLogger() || ["then", "inherit"].includes(key) || name === "toJSON";
    if (taken && !(key in hook.levels)) fail(name, "free as a level name");
    next[key] = level;
  }
  Object.assign(hook.levels, next);
  for (const [name, level] of entries) addMethod(name, level);
  refresh(hook);
  return getLogger as never;
}

function addMethod(name: string, level: number): void {
  const own = (logger: object, value: unknown): void => {
    Object.defineProperty(logger, name, { value, configurable: true, writable: true, enumerable: true });
  };
  // Each logger makes its own method on first use, so that it works detached, like the built-in ones.
  Object.defineProperty(hook.base, name, {
    configurable: true,
    get(this: View): LogMethod {
      const method = this._at(level);
      if (Object.isExtensible(this)) own(this, method);
      return method;
    },
    set(this: View, value: unknown): void {
      own(this, value);
    },
  });
}

/**
 * Drops calls at or below the level, or all calls. No layer overrides it, not even the panel.
 *
 * @example disable("debug");
 */
export function disable(level: Level = "off"): void {
  hook.floor = requireLevel(hook.levels, level) + 1;
  refresh(hook);
}

/** Undoes `disable`. */
export function enable(): void {
  hook.floor = 0;
  refresh(hook);
}
