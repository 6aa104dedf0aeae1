// The options of `configure` that say how logged values are read and kept.

import { outsideZone } from "../common/scheduling.js";
import type { Untrack } from "../common/values/untracked.js";
import { fail } from "../core/checks.js";
import { hook } from "../core/current-hook.js";
import { report } from "../core/guard.js";
import { resized } from "../core/hook.js";

/** A framework's own `untrack`. It must call its function at once. */
type AppUntrack = (read: () => void) => unknown;

const MAX_BACKLOG = 1_000_000;

export function checkBacklog(size: unknown): void {
  if (size === undefined || (Number.isInteger(size) && (size as number) >= 0 && (size as number) <= MAX_BACKLOG))
    return;
  fail(size, `a whole number from 0 to ${MAX_BACKLOG}, for backlog of configure`);
}

export function setBacklog(size: number): void {
  const apply = (): unknown => Object.assign(hook, resized(hook, size));
  clearTimeout(hook.shrinking);
  // A panel that was open before a reload is about to come for the start-up records.
  const expectedFor = hook.watchedUntil - Date.now();
  if (size < hook.capacity && expectedFor > 0 && expectedFor < 2 ** 31) {
    hook.shrinking = outsideZone(() => setTimeout(apply, expectedFor));
  } else {
    apply();
  }
}

export function checkUntrack(untrack: unknown): void {
  if (untrack === undefined || untrack === null || typeof untrack === "function") return;
  fail(untrack, "a function such as your framework's untrack, for untrack of configure");
}

export function setUntrack(untrack: AppUntrack | null): void {
  hook.untrack = untrack ? guardUntrack(untrack) : undefined;
}

function guardUntrack(untrack: AppUntrack): Untrack {
  let isInside = false;
  return <Result>(read: () => Result): Result | undefined => {
    // An `untrack` that logs comes back here.
    if (isInside) return read();
    let outcome: (() => Result) | undefined;
    isInside = true;
    try {
      untrack(() => {
        if (isInside) outcome = outcomeOf(read);
      });
      if (!outcome) report(untrack, "untrack of configure did not call its function, so objects are not read");
    } catch (error) {
      report(untrack, "untrack of configure failed", error);
    } finally {
      isInside = false;
    }
    return outcome?.();
  };
}

/** Keeps what `read` throws apart from the faults of the `untrack` round it. */
function outcomeOf<Result>(read: () => Result): () => Result {
  try {
    const result = read();
    return () => result;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}
