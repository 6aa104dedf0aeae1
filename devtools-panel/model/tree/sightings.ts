import type { CallSite } from "../records/call-site.js";
import { mayLog } from "../records/listed-calls.js";
import { isFetchable } from "../records/script-urls.js";

/** When one tree's calls from one place were first and last seen, by any count that rises. */
export interface Sighting {
  callSite: CallSite;
  first: number;
  last: number;
}

/**
 * Whether they are two calls of one version of a script, and not one call before and after a hot update. Both have
 * logged a message of this shape.
 */
export function areTwoCalls(one: Sighting, other: Sighting, shape: string): boolean {
  const [here, there] = [one.callSite.generated, other.callSite.generated];
  if (!here || here.url !== there?.url || (here.line === there.line && here.column === there.column)) return false;
  if (one.callSite.version !== other.callSite.version) return false;
  if (one.callSite.isSource) return isInVersion(one.callSite, shape) && isInVersion(other.callSite, shape);
  // A fetched update has a new URL. One that is run with `eval` keeps its name, so there the calls must alternate.
  return isFetchable(here.url) || (one.last > other.first && other.last > one.first);
}

/** A timer from before a hot update goes on calling from its old place. A build has one version, and lists no calls. */
function isInVersion({ version, generated }: CallSite, shape: string): boolean {
  if (typeof version !== "object") return true;
  return version.some(
    (call) => call.line === generated?.line && call.column === generated.column && mayLog(call, shape),
  );
}
