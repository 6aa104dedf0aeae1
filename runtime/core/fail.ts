import { toText } from "./message.js";

/** Throws for a mistake in set-up. Call it before changing anything. */
export function fail(value: unknown, expected: string): never {
  // A function or a large object would bury the cause.
  throw new TypeError(`Loggrove: ${toText(value, []).slice(0, 100)} is not ${expected}`);
}
