// Mistakes in set-up throw at once, and name their cause.

import { findLevel, type Levels } from "../common/rules/levels.js";
import { formatMessage } from "./message.js";

/** Throws for a mistake in set-up. Call it before changing anything. */
export function fail(value: unknown, expected: string): never {
  const text = typeof value === "string" ? `"${value}"` : formatMessage([value]);
  // A large object would bury the cause.
  throw new TypeError(`Loggrove: ${text.slice(0, 100)} is not ${expected}`);
}

export function checkObject(value: unknown, what: string): void {
  if (typeof value !== "object" || !value || Symbol.iterator in value) fail(value, `a plain object, for ${what}`);
}

/** Throws for a misspelt option, naming the choices. */
export function checkOptions(options: unknown, what: string, choices: readonly string[]): void {
  checkObject(options, what);
  for (const key of Object.keys(options as object)) {
    if (!choices.includes(key)) fail(key, `an option of ${what}: ${choices.join(", ")}`);
  }
}

export function checkBoolean(value: unknown, what: string): void {
  if (value !== undefined && typeof value !== "boolean") fail(value, `true or false, for ${what}`);
}

export function requireLevel(levels: Levels, level: unknown): number {
  return findLevel(levels, level) ?? fail(level, `a level: ${Object.keys(levels).join(", ")} or a number`);
}
