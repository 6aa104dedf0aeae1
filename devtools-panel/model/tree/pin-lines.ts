// A line's rule follows its text through the file. If it turns out to stop a second call, it is pinned to its own.

import type { Report } from "../../../runtime/common/protocol.js";
import { isAtSite } from "../../../runtime/common/settings/sites.js";
import type { Site } from "../../../runtime/common/settings/types.js";
import type { Origin } from "../origin/origin.js";
import type { Source } from "../records/source.js";
import { addSite, inTurn, isSameSite, removeSites } from "../saved/edits.js";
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
    const key = [rule.logger, rule.file, rule.text].join("\n");
    const sightings = byRule.get(key) ?? [];
    const latest = framesStoppedBy(rule, calls).map((frame) => noteSighting(sightings, source, frame));
    const twins = sightings.filter((one) => latest.some((other) => areTwoCalls(one, other)));
    const own = latest.filter((one) => twins.some((other) => areTwoCalls(one, other)));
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
  const known = sightings.find(({ callSite }) => callSite.stackFrame === frame);
  const sighting = known ?? { callSite: document.callSiteOf(frame), first: reportNumber, last: reportNumber };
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
  // The saved label came through a source map, which for this version of the script may not be here yet.
  const label = hasMoved ? nearest.callSite.label : rule.label;
  const removeOld = removeSites((other) => isSameSite(rule, other));
  origin.edit(inTurn(removeOld, addSite({ ...rule, line, column, label, pinned: true })));
  origin.warning.value = `The mute of “${rule.text}” also stopped another call with that text. It now applies only to ${label ?? rule.file}, and will not follow that line if it moves.`;
}
