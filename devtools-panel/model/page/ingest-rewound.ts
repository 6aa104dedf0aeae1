import { levelFromWire } from "../../../runtime/common/protocol.js";
import { type RewindReport, rewoundNumber } from "../../../runtime/common/rewind-protocol.js";
import { displayName } from "../../../runtime/common/rules/names.js";
import { plural } from "../common/plural.js";
import type { Origin } from "../origin/origin.js";
import type { RecordStore } from "../records/record-store.js";
import { keysAmong } from "../records/rewound-rows.js";
import { createMarker, createRecord, type RecordRow, type Row } from "../records/row.js";
import type { Source } from "../records/source.js";

const CAUSES = {
  limit: "later ones took the room",
  early: "the panel was not connected yet",
  empty: "its library gives no arguments while it is off",
};

/** Inserts and returns the rows of rewound calls, and marks those not kept. The records round them must be stored. */
export function ingestRewound(report: RewindReport, source: Source, { tree }: Origin, store: RecordStore): RecordRow[] {
  const { records = [], gaps = [] } = report;
  if (!records.length && !gaps.length) return [];
  const calls = records.map(([number, time, name, level, site, json, , recorded]) => {
    const logger = tree.see(name);
    tree.countRecord(logger);
    const callSite = site ? source.document.callSiteOf(site, json) : undefined;
    const facts = { order: 0, number, time, level: levelFromWire(level), logger, source, callSite, json };
    return { serial: rewoundNumber(number), recorded, time, row: createRecord(facts) };
  });
  const marks = gaps.map((gap) => {
    const text = `${plural(gap.count, "suppressed call")} of ${displayName(gap.logger)} not kept: ${CAUSES[gap.cause]}`;
    return { ...gap, row: createMarker("dropped", text, gap.time, 0) };
  });
  const placed = [...calls, ...marks];
  const keys = keysAmong(store.rows, source, placed);
  // No time is given, since these calls are no sign of activity now.
  tree.commit();
  store.add(placed.map((place): Row => Object.assign(place.row, keys.get(place))));
  return calls.map(({ row }) => row);
}
