import { fail } from "./fail.js";
import type { Levels } from "./hook.js";

/** The levels that have a method on every logger. */
export const METHOD_LEVELS = { trace: 5, debug: 10, info: 20, warn: 30, error: 40, critical: 50 };

export function builtInLevels(): Levels {
  // No prototype, so that "constructor" is not a level.
  return { __proto__: null as never, ...METHOD_LEVELS, off: Infinity, warning: 30, fatal: 50, silent: Infinity };
}

/** The number for a level, or `undefined` for anything that is not one, yet. */
export function findLevel(levels: Levels, level: unknown): number | undefined {
  if (typeof level === "string") return levels[level.trim().toLowerCase()];
  return typeof level === "number" && level >= 0 ? level : undefined;
}

export function requireLevel(levels: Levels, level: unknown): number {
  return findLevel(levels, level) ?? fail(level, `a level: ${Object.keys(levels).join(", ")} or a number`);
}

export function nameOfLevel(levels: Levels, level: number): string {
  return Object.keys(levels).find((name) => levels[name] === level) ?? `${level}`;
}
