import { ReadingQueue } from "../common/values/reading-queue.js";
import { report } from "../core/guard.js";
import { hook } from "../core/state.js";

/** Keeps a built-in handler's records in order. A failure is reported as that of any handler is. */
export function handlerQueue(): ReadingQueue {
  return new ReadingQueue(hook, { onError: (error, handler) => report(handler, handler, "failed", error) });
}
