import { outsideZone } from "../common/scheduling.js";
import { hook } from "../core/current-hook.js";
import { report } from "../core/guard.js";
import type { Handler } from "../core/types.js";

/** A handler that hangs must not hang the app. */
const PATIENCE_MS = 5000;

/**
 * Waits until every attached handler has written what it holds, for five seconds at most. It never rejects.
 *
 * @example await flush(); location.reload();
 */
export function flush(options: { timeout?: number } = {}): Promise<void> {
  const owners = [...hook.nodes.values(), ...hook.scopes.flatMap((scope) => [...scope.outlets.values()])];
  const handlers = new Set<Handler>(owners.flatMap((owner) => owner.handlers));
  // The app's own handlers stay in its zone; only the waiting leaves it.
  const flushes = new Map([...handlers].map((handler) => [handler, startFlush(handler)]));
  return outsideZone(() => waitFor(flushes, options?.timeout ?? PATIENCE_MS));
}

function startFlush(handler: Handler): unknown {
  try {
    return handler.flush?.();
  } catch (error) {
    return Promise.reject(error);
  }
}

async function waitFor(waiting: Map<Handler, unknown>, timeout: number): Promise<void> {
  const flushed = [...waiting].map(([handler, flushing]) =>
    Promise.resolve(flushing)
      .catch((error) => report(handler, handler, "failed", error))
      .then(() => waiting.delete(handler)),
  );
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expired = new Promise((resolve) => {
    // Node must not end a script that awaits this midway, so the timer holds it. Longer delays overflow.
    timer = setTimeout(resolve, Math.min(timeout, 2 ** 31 - 1));
  });
  await Promise.race([Promise.all(flushed), expired]);
  clearTimeout(timer);
  for (const handler of waiting.keys()) report(handler, handler, `did not flush within ${timeout} ms`);
}
