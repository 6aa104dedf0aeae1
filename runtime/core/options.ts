import { fail } from "./fail.js";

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
