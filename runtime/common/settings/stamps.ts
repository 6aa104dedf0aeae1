// Stored data says which version wrote it, and settings say when they last changed.

import type { Settings } from "./types.js";

/** The last moment that a `Date` can hold. It leaves room for a later stamp. */
const LATEST = 8.64e15;

/** Whether stored data says that a later Loggrove wrote it. */
export function isFromNewerVersion(data: unknown): boolean {
  const version = (data as { version?: unknown } | null | undefined)?.version;
  return typeof version === "number" && version > 1;
}

/** When settings last changed; 0 if they do not say. */
export function stampOf(settings: unknown): number {
  const stamp = (settings as Settings | undefined)?.updatedAt as number;
  return Number.isInteger(stamp) && stamp > 0 && stamp <= LATEST ? stamp : 0;
}

/** A stamp for a change that must win over `previous`, even if the clock has gone back. */
export function stampAfter(previous: unknown, now: number): number {
  return Math.max(now, Number.isSafeInteger(previous) ? (previous as number) + 1 : 0);
}
