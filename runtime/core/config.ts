import { fail } from "./fail.js";
import { requireLevel } from "./levels.js";
import { checkHandler } from "./logger.js";
import { displayName, isPattern, normaliseName } from "./names.js";
import { checkBoolean, checkObject, checkOptions } from "./options.js";
import { hook } from "./state.js";
import type { Handler, Level } from "./types.js";
import { isSameHandler } from "./verdict.js";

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
