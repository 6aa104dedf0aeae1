import { hook } from "../../core/current-hook.js";
import type { Traffic } from "../../core/hook.js";

// An app that wraps `fetch` and logs each request logs the handler's requests too, and shipping those records makes
// more. Without an async context they cannot be told from the app's own, so none is discarded. Each record instead
// gets a depth: 0 if no request is under way, or else one more than that request's. Deep records start no request.
// The state is shared, because two handlers would otherwise keep each other going.

/** Records deeper than this wait for a shallower one, a flush or the page's end. */
export const MAX_DEPTH = 2;

/** The depth of a record logged now. */
export function currentDepth(): number {
  const { requests } = sharedTraffic();
  let depth = 0;
  for (const request of requests) {
    if (request.until < performance.now()) requests.delete(request);
    else depth = Math.max(depth, request.depth + 1);
  }
  return depth;
}

/** Runs a request. It counts as under way until `grace` ms after its end, since a wrapper may log once it has the answer. */
export async function asRequest<Result>(depth: number, grace: number, run: () => Promise<Result>): Promise<Result> {
  const request = { depth, until: Infinity };
  sharedTraffic().requests.add(request);
  try {
    return await run();
  } finally {
    request.until = performance.now() + grace;
  }
}

/** On the hook, so that the CommonJS build and other copies of the package share it. */
export function sharedTraffic(): Traffic {
  hook.traffic ??= { requests: new Set(), keptAlive: 0 };
  return hook.traffic;
}
