import type { Traffic } from "../core/hook.js";
import { hook } from "../core/state.js";

/** On the hook, so that the CommonJS build and other copies of the package share it. */
export function sharedTraffic(): Traffic {
  hook.traffic ??= { requests: new Set(), keptAlive: 0 };
  return hook.traffic;
}
