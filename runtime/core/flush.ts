import { report } from "./guard.js";
import { hook } from "./state.js";
import type { Handler } from "./types.js";

/** A handler that hangs must not hang the app. */
const PATIENCE_MS = 5000;

/**
 * Waits until every attached handler has written what it holds, for five seconds at most. It never rejects.
 *
 * @example await flush(); location.reload();
 */
export async function flush({ timeout = PATIENCE_MS }: { timeout?: number } = {}): Promise<void> {
  const owners = [...hook.nodes.values(), ...hook.scopes.flatMap((scope) => [...scope.outlets.values()])];
  const waiting = new Set<Handler>(owners.flatMap((owner) => owner.handlers));
  const flushed = [...waiting].map(async (handler) => {
    try {
      await handler.flush?.();
    } catch (error) {
      report(handler, handler, "failed", error);
    }
    waiting.delete(handler);
  });
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expired = new Promise((resolve) => {
    // Longer delays overflow and fire at once.
    timer = setTimeout(resolve, Math.min(timeout, 2 ** 31 - 1));
  });
  await Promise.race([Promise.all(flushed), expired]);
  clearTimeout(timer);
  for (const handler of waiting) report(handler, handler, `did not flush within ${timeout} ms`);
}
