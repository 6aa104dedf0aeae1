import * as v from "valibot";
import { isJsonObject } from "../../../runtime/common/json.js";
import { looseObject } from "../common/schemas.js";

const share = v.pipe(v.number(), v.minValue(0.1), v.maxValue(0.9));

const schema = looseObject({
  version: v.fallback(v.literal(1), 1),
  preserveLog: v.fallback(v.boolean(), true),
  showTree: v.fallback(v.boolean(), true),
  showTimeline: v.fallback(v.boolean(), false),
  showPatterns: v.fallback(v.boolean(), false),
  showDeltas: v.fallback(v.boolean(), false),
  showRequests: v.fallback(v.boolean(), true),
  wrapLines: v.fallback(v.boolean(), false),
  sortByNoise: v.fallback(v.boolean(), false),
  /** The tree's share of the panel, when beside the records and at most when above them. */
  treeWidth: v.fallback(share, 0.3),
  treeHeight: v.fallback(share, 0.38),
  /** The share that Patterns takes of the records' room. */
  patternsShare: v.fallback(share, 0.5),
});

/** How the panel looks, whatever the origin. */
export type Preferences = v.InferOutput<typeof schema>;

export function readPreferences(stored: unknown): Preferences {
  return v.parse(schema, isJsonObject(stored) ? stored : {});
}
