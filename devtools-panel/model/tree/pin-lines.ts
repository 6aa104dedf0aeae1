// A line's rule follows its text through the file. If it turns out to stop a second call, it is pinned to its own.

import type { Report } from "../../../runtime/common/protocol.js";
import { isAtSite } from "../../../runtime/common/settings/sites.js";
import type { Site } from "../../../runtime/common/settings/types.js";
import type { Origin } from "../origin/origin.js";
import type { Source } from "../records/source.js";
import { isSameSite, replaceSite } from "../saved/edits.js";
import { areTwoCalls, type Sighting } from "./sightings.js";
import { readMuteKey } from "./suppressed.js";

/** Each hot update adds a place, so only the latest are kept. */
const MAX_PLACES = 50;

/** For each tree, and each rule by its logger, file and text: the places where it has stopped calls. */
const stopped = new WeakMap<Source, Map<string, Sighting[]>>();
let reportNumber = 0;

/** Takes one report's suppressed calls. */
export function pinLinesThatStray(origin: Origin, source: Source, calls: NonNullable<Report["suppressed"]>): void {
  const following = origin.settings.peek().sites?.filter(({ line, text, pinned }) => line && text && !pinned);
  if (!following?.length) return;
  const byRule = stopped.get(source) ?? new Map<string, Sighting[]>();
  stopped.set(source, byRule);
  reportNumber++;
  for (const rule of following) {
    const shape = rule.text as string;
    const key = [rule.logger, rule.file, shape].join("\n");
    const sightings = byRule.get(key) ?? [];
    const latest = framesStoppedBy(rule, calls).map((frame) => noteSighting(sightings, source, frame));
    const twins = sightings.filter((one) => latest.some((other) => areTwoCalls(one, other, shape)));
    const own = latest.filter((one) => twins.some((other) => areTwoCalls(one, other, shape)));
    byRule.set(key, twins.length ? [] : sightings.slice(-MAX_PLACES));
    if (twins.length) pin(origin, rule, [...twins, ...own]);
  }
}

function framesStoppedBy(rule: Site, calls: NonNullable<Report["suppressed"]>): string[] {
  return calls
    .filter(([logger]) => logger === rule.logger)
    .map(([, key]) => readMuteKey(key))
    .filter(({ stackFrame, text }) => text === rule.text && isAtSite(stackFrame, rule))
    .slice(0, MAX_PLACES)
    .map(({ stackFrame }) => stackFrame);
}

function noteSighting(sightings: Sighting[], { document }: Source, frame: string): Sighting {
  const callSite = document.callSiteOf(frame);
  const known = sightings.find((sighting) => sighting.callSite === callSite);
  const sighting = known ?? { callSite, first: reportNumber, last: reportNumber };
  if (!known) sightings.push(sighting);
  sighting.last = reportNumber;
  return sighting;
}

/** If an edit has moved the chosen call, the one nearest to where it was stands for it. */
function pin(origin: Origin, rule: Site, sightings: Sighting[]): void {
  const away = ({ callSite }: Sighting, axis: "line" | "column"): number =>
    Math.abs((callSite.generated?.[axis] ?? 0) - (rule[axis] ?? 0));
  const [nearest] = sightings.sort(
    (a, b) => away(a, "line") - away(b, "line") || away(a, "column") - away(b, "column"),
  );
  if (!nearest?.callSite.generated) return;
  const { line, column } = nearest.callSite.generated;
  const hasMoved = line !== rule.line || column !== rule.column;
  const { callSite } = nearest;
  const pinned = { ...rule, line, column, pinned: true };
  replace(origin, rule, { ...pinned, label: hasMoved ? callSite.label : rule.label });
  if (!hasMoved || callSite.isTraced) return;
  // The source map for this version of the script is on its way.
  const stop = callSite.trace.subscribe((trace) => {
    if (!trace) return;
    stop();
    const isKept = origin.settings.peek().sites?.some((other) => isSameSite(pinned, other));
    if (isKept) replace(origin, pinned, { ...pinned, label: callSite.label });
  });
}

function replace(origin: Origin, rule: Site, pinned: Site): void {
  origin.edit(replaceSite(rule, pinned));
  origin.warning.value = `The mute of “${rule.text}” also stopped another call with that text. It now applies only to ${pinned.label ?? rule.file}, and will not follow that line if it moves.`;
}
