/** What all HTTP handlers of a page or a process have under way. Members may be added but never changed. */
export interface Traffic {
  /** The requests that a record logged now may be about: see `currentDepth`. */
  requests: Set<{ depth: number; until: number }>;
  /** The bytes in requests that outlive the page, which a browser limits. */
  keptAlive: number;
}

/** On `globalThis`, so that the CommonJS build and other copies of the package share it. */
const TRAFFIC: unique symbol = Symbol.for("loggrove.traffic");

export function sharedTraffic(): Traffic {
  const shared = globalThis as { [TRAFFIC]?: Traffic };
  shared[TRAFFIC] ??= { requests: new Set(), keptAlive: 0 };
  return shared[TRAFFIC];
}
