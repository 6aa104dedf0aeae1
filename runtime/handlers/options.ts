import type { Level } from "../common/rules/levels.js";
import { checkOptions, fail, requireLevel } from "../core/checks.js";
import { hook } from "../core/current-hook.js";
import type { Filter } from "../core/types.js";

/** What every built-in handler takes. */
export interface HandlerOptions {
  /** Handlers with one name count as one, and the panel can give a named handler a level. */
  name?: string | undefined;
  /** Records below it are skipped. */
  level?: Level | undefined;
  filter?: Filter | undefined;
}

/** Checks a handler's options, and returns the members that all handlers have. */
export function readHandlerOptions(options: HandlerOptions, what: string, own: readonly string[]): HandlerOptions {
  checkOptions(options, what, [...own, "name", "level", "filter"]);
  const { name, level, filter, format } = options as HandlerOptions & { format?: unknown };
  if (name !== undefined && typeof name !== "string") fail(name, `a string, for name of ${what}`);
  if (level !== undefined) requireLevel(hook.levels, level);
  if (filter !== undefined && typeof filter !== "function") fail(filter, `a function, for filter of ${what}`);
  if (format !== undefined && typeof format !== "function") {
    fail(format, `a function such as textFormat(template), for format of ${what}`);
  }
  return { name, level, filter };
}

/** Checks options that are counts, sizes or times. */
export function checkAmounts(amounts: Record<string, unknown>, what: string, least: number): void {
  for (const [key, value] of Object.entries(amounts)) {
    // Timers overflow past 31 bits.
    if (!Number.isInteger(value) || (value as number) < least || (value as number) >= 2 ** 31) {
      fail(value, `a whole number from ${least} to ${2 ** 31 - 1}, for ${key} of ${what}`);
    }
  }
}
