import { replace, type Undo } from "../adapters/adopt.js";
import { outsideZone } from "../common/scheduling.js";

/** A worker that captures its own console has this long to tell the panel, before it counts as out of sight. */
const TIME_TO_CONNECT_MS = 1500;

/** Calls back for each worker that this window starts. No browser lists a page's workers, so the constructors tell. */
export function watchWorkers(onWorker: () => void): Undo {
  const undos = (["Worker", "SharedWorker"] as const).flatMap((name) => {
    const original = window[name];
    if (typeof original !== "function") return [];
    const standIn: typeof original = new Proxy(original, {
      construct(target, args, newTarget) {
        const worker = Reflect.construct(target, args, newTarget === standIn ? target : newTarget);
        outsideZone(() => setTimeout(onWorker, TIME_TO_CONNECT_MS));
        return worker;
      },
    });
    try {
      // Both, so that `worker.constructor === Worker` stays true.
      return [
        replace(window, name, standIn as never),
        replace(original.prototype as { constructor: unknown }, "constructor", standIn),
      ];
    } catch {
      // The page has frozen one of them.
      return [];
    }
  });
  return () => {
    for (const undo of undos) undo();
  };
}

/**
 * A guess at how many workers the window had started before, from its requests. Chromium lists a preloaded module just
 * as it does a worker's script, so only those with "worker" in their path count.
 */
export function countEarlierWorkers(): number {
  try {
    const linked = new Set([...document.querySelectorAll("link")].map(({ href }) => href));
    const requests = performance.getEntriesByType("resource") as (PerformanceResourceTiming & {
      contentType?: string;
    })[];
    return requests.filter(({ name, initiatorType, contentType }) => {
      if (initiatorType !== "other" || !contentType?.includes("javascript") || linked.has(name)) return false;
      return /worker/i.test(name.slice(new URL(name).origin.length));
    }).length;
  } catch {
    // The page has replaced `performance`.
    return 0;
  }
}
