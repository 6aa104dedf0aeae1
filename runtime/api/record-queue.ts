import type { ReadOptions } from "../common/values/read.js";
import { ReadingQueue } from "../common/values/reading-queue.js";
import { hook } from "../core/current-hook.js";
import { report } from "../core/guard.js";

/** Keeps a built-in handler's records in order. A failure is reported as that of any handler is. */
export function recordQueue(options?: ReadOptions): ReadingQueue {
  return new ReadingQueue(hook, { ...options, onError: (error, handler) => report(handler, handler, "failed", error) });
}
