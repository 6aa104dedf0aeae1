import { formatMessage } from "./message.js";

/** Throws for a mistake in set-up. Call it before changing anything. */
export function fail(value: unknown, expected: string): never {
  const text = typeof value === "string" ? `"${value}"` : formatMessage([value]);
  // A large object would bury the cause.
  throw new TypeError(`Loggrove: ${text.slice(0, 100)} is not ${expected}`);
}
