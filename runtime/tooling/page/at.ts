// The plugin's `sites` has the app's modules import this. It makes no tree, since the app may turn out to have none.

import { callerFinder } from "../../api/find-caller.js";
import { duringPlacedCall, keepPlaces } from "../../api/placed-call.js";
import { type Entry, HOOK, type Hook, type View } from "../../core/hook.js";

/**
 * Stands in for a logger in one call of one method, so that the call's record has this frame as its site. Anything
 * that is no logger comes back as it is, and so does a logger whose gate will stop the call.
 */
export function at<Target>(target: Target, method: string, level: number, frame: string): Target {
  let gate: unknown;
  try {
    gate = (target as Partial<View> | undefined)?._node?.gate;
  } catch {
    // Another library's logger may be a proxy, which throws for a member that it lacks, or makes one up.
  }
  return typeof gate === "number" && level >= gate ? (standIn(target as View, method, frame) as Target) : target;
}

function standIn(logger: View, method: string, frame: string): unknown {
  const hook = (globalThis as { [HOOK]?: Hook })[HOOK];
  const entry: unknown = (logger as never)[method];
  // A logger of the first release has no `toJSON`, and would take our frame for the app's.
  if (!hook || typeof entry !== "function" || !("toJSON" in logger)) return logger;
  // Inside a method that `extend` added, the place is that method's caller.
  if (logger._node.entry) return logger;
  hook.findCaller ??= callerFinder(hook);
  keepPlaces(hook);
  const call = (...args: unknown[]): unknown =>
    duringPlacedCall(hook, entry as Entry, logger._node.name, frame, () => Reflect.apply(entry, logger, args));
  return { [method]: call };
}
