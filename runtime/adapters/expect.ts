import { fail } from "../core/fail.js";

/** Throws unless the value has these methods. The message shows only its kind, since a library prints for pages. */
export function expectMethods(value: unknown, methods: string[], expected: string): void {
  if (methods.every((name) => typeof (value as Record<string, unknown> | undefined)?.[name] === "function")) return;
  const kind = typeof value;
  const isOpaque = value && (kind === "function" || kind === "object");
  fail(isOpaque ? { toString: () => `this ${kind}` } : value, expected);
}
