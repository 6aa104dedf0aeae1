import type { Level } from "../common/rules/levels.js";
import { displayName, isPattern, normaliseName } from "../common/rules/names.js";
import { checkBoolean, checkObject, checkOptions, fail, requireLevel } from "../core/checks.js";
import { hook } from "../core/current-hook.js";
import { isSameHandler } from "../core/gates.js";
import { checkHandler } from "../core/logger.js";
import type { Handler } from "../core/types.js";

/** What a configuration may say of one name or pattern. Each caller allows some of it. */
export interface LoggerOptions {
  level?: Level | null | undefined;
  muted?: boolean | null | undefined;
  handlers?: readonly Handler[] | undefined;
  propagate?: boolean | undefined;
  divert?: boolean | undefined;
}

/** Checks a whole `loggers` table before any of it is used, so that a mistake changes nothing. */
export function readLoggers(
  loggers: Record<string, Level | null | LoggerOptions> = {},
  choices: readonly (keyof LoggerOptions)[],
): [name: string, options: LoggerOptions][] {
  checkObject(loggers, "loggers");
  return Object.entries(loggers).map(([key, value]) => {
    const name = normaliseName(key);
    const options = typeof value === "object" && value ? value : { level: value };
    const what = `logger "${displayName(name)}"`;
    checkOptions(options, what, choices);
    requireLevel(hook.levels, options.level ?? 0);
    checkBoolean(options.muted ?? undefined, `muted of ${what}`);
    checkBoolean(options.propagate, `propagate of ${what}`);
    checkBoolean(options.divert, `divert of ${what}`);
    if (isPattern(name) && (options.handlers ?? options.propagate ?? options.divert) !== undefined) {
      fail(name, "a logger's name; a pattern takes only level and muted");
    }
    return [name, { ...options, handlers: readHandlers(options.handlers, what) }];
  });
}

/** A checked copy of a list, in which a later handler replaces its namesake. */
export function readHandlers(handlers: readonly Handler[] | undefined, what: string): Handler[] | undefined {
  if (handlers === undefined) return;
  if (!Array.isArray(handlers)) fail(handlers, `an array, for handlers of ${what}`);
  handlers.forEach(checkHandler);
  return handlers.filter((handler, i) => !handlers.slice(i + 1).some((later) => isSameHandler(handler, later)));
}
