import { toText } from "./message.js";

/** Throws for a mistake in set-up. Call it before changing anything. */
export function fail(value: unknown, expected: string): never {
  throw new TypeError(`Loggrove: ${toText(value, [])} is not ${expected}`);
}
