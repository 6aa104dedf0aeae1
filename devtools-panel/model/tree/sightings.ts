import type { CallSite } from "../records/call-site.js";

/** When one tree's calls from one place were first and last seen, by any count that rises. */
export interface Sighting {
  callSite: CallSite;
  first: number;
  last: number;
}

/** Whether they are two calls of one version of a script, and not one call before and after a hot update. */
export function areTwoCalls(one: Sighting, other: Sighting): boolean {
  const [here, there] = [one.callSite.generated, other.callSite.generated];
  if (!here || here.url !== there?.url || (here.line === there.line && here.column === there.column)) return false;
  // A fetched update has a new URL. One that is run with `eval` keeps its name, so there the calls must alternate.
  const isFetched = /^https?:/.test(here.url) && !/[?&]id=/.test(here.url);
  return isFetched || (one.last > other.first && other.last > one.first);
}
