import * as v from "valibot";
import { isJsonObject, parseJson } from "../../../runtime/common/json.js";
import { levelFromWire, type Reply, type WireRecord } from "../../../runtime/common/protocol.js";
import { MAX_MESSAGE_RULES, MAX_SHAPE_LENGTH } from "../../../runtime/common/rules/shape.js";
import { isJsonWithin } from "../common/json-bounds.js";
import { keepValid, object } from "../common/schemas.js";
import { clipName, clipSite, MAX_LEVELS, MAX_SITE_LENGTH } from "../records/limits.js";

// Well above what an agent sends. They bound what a page that tampers with it can cost the panel.
const MAX_REPLY_CHARACTERS = 96 * 2 ** 20;
const MAX_REPLY_SHAPE = { values: 2_000_000, depth: 16 };
const MAX_RECORDS = 250_000;
const MAX_VALUES_CHARACTERS = 2 * 2 ** 20;
const MAX_LOGGERS = 200_000;
const MAX_TIME = 8.64e15;

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const level = v.pipe(v.number(), v.minValue(0), v.transform(levelFromWire));
const name = v.pipe(v.string(), v.transform(clipName));
const label = v.pipe(v.string(), v.transform(clipSite));

/** The length is checked first, so that a huge list is never walked. */
function listOf<Item extends v.GenericSchema>(
  item: Item,
  limit: number,
): v.GenericSchema<unknown, v.InferOutput<Item>[]> {
  return v.pipe(
    v.custom<unknown[]>((list) => Array.isArray(list) && list.length <= limit),
    v.array(item),
  ) as never;
}

/** By hand, since this runs for every record. */
function isRecord(record: unknown): record is WireRecord {
  return (
    Array.isArray(record) &&
    Number.isSafeInteger(record[0]) &&
    typeof record[1] === "number" &&
    Math.abs(record[1]) <= MAX_TIME &&
    typeof record[2] === "string" &&
    typeof record[3] === "number" &&
    record[3] >= 0 &&
    typeof record[4] === "string" &&
    typeof record[5] === "string" &&
    record[5].length <= MAX_VALUES_CHARACTERS
  );
}

function isRewoundRecord(record: unknown): record is WireRecord {
  return isRecord(record) && record[0] < 0 && Number.isSafeInteger(record.at(7));
}

function clipRecord(record: WireRecord): WireRecord {
  record[2] = clipName(record[2]);
  record[4] = clipSite(record[4]);
  return record;
}

const rules = listOf(
  object({ name, level: v.optional(v.union([name, level])), muted: v.optional(v.boolean()) }),
  MAX_LOGGERS,
);
const messageRule = {
  logger: name,
  text: v.pipe(
    v.string(),
    v.transform((text) => text.slice(0, MAX_SHAPE_LENGTH)),
  ),
  level: v.union([name, level]),
};
const muteKey = v.pipe(
  v.string(),
  v.transform((key) => key.slice(0, MAX_SITE_LENGTH + 1 + MAX_SHAPE_LENGTH)),
);
const namedLevel = v.tuple([v.pipe(v.string(), v.regex(/^[a-z]\w{0,99}$/)), level]);

const time = v.pipe(v.number(), v.minValue(-MAX_TIME), v.maxValue(MAX_TIME));
const cause = v.fallback(v.picklist(["limit", "early", "empty"]), "limit");
const kept = { count, since: time, lost: count };
const rewind = object({
  kept: v.optional(object(kept)),
  inspected: v.optional(object({ ...kept, logger: name })),
  records: v.optional(
    v.pipe(
      v.custom<unknown[]>(Array.isArray),
      v.transform((records) => records.filter(isRewoundRecord).map(clipRecord)),
    ),
  ),
  gaps: v.optional(listOf(object({ logger: name, count, cause, serial: count, recorded: count, time }), MAX_LOGGERS)),
  answers: v.optional(listOf(object({ id: count, shown: count, earlier: count, hasGap: v.boolean() }), 1000)),
});

const report = object({
  id: label,
  kind: v.picklist(["page", "frame", "worker"]),
  label: name,
  // A record that is left out shows as a gap in the numbers.
  records: v.pipe(
    v.custom<unknown[]>(Array.isArray),
    v.transform((records) => records.filter(isRecord).map(clipRecord)),
  ),
  loggers: v.optional(listOf(name, MAX_LOGGERS)),
  rules: v.optional(
    object({
      levels: v.pipe(
        v.unknown(),
        v.transform((table) =>
          Object.fromEntries(
            keepValid(namedLevel, Object.entries(isJsonObject(table) ? table : {}).slice(0, MAX_LEVELS)),
          ),
        ),
      ),
      code: rules,
      messages: v.optional(listOf(object(messageRule), MAX_MESSAGE_RULES)),
      scopes: listOf(object({ label: name, rules }), MAX_LOGGERS),
    }),
  ),
  suppressed: v.optional(listOf(v.tuple([name, muteKey, count]), MAX_LOGGERS * 4)),
  rewind: v.optional(rewind),
  mutesMessages: v.optional(v.boolean()),
  redacts: v.optional(v.boolean()),
  // Any script can write these two, and must not cost the panel a reply by it.
  stripped: v.fallback(v.optional(v.union([name, level])), undefined),
  fileCalls: v.fallback(v.optional(listOf(v.tuple([label, v.string()]), MAX_LOGGERS)), undefined),
  wiring: v.optional(
    object({
      logger: name,
      floor: level,
      sites: count,
      // A mirror can hold more rules than the limit.
      messages: v.fallback(
        v.optional(listOf(object({ ...messageRule, isSaved: v.boolean() }), MAX_MESSAGE_RULES * 2)),
        undefined,
      ),
      filters: count,
      stopsAt: v.optional(name),
      handlers: listOf(
        object({
          name: v.fallback(v.optional(name), undefined),
          owner: v.optional(name),
          level,
          levelIsSaved: v.boolean(),
          hasFilter: v.boolean(),
        }),
        1000,
      ),
    }),
  ),
});

const reply = object({
  document: label,
  url: label,
  stamp: v.optional(v.number()),
  offer: v.optional(v.string()),
  unsaved: v.optional(label),
  fault: v.optional(v.picklist(["newer", "damaged"])),
  foreignFrames: count,
  handover: listOf(report, 10_000),
  reports: listOf(report, 10_000),
  maps: listOf(
    object({
      script: v.string(),
      url: v.string(),
      text: v.string(),
      code: v.optional(v.string()),
      hasChanged: v.optional(v.boolean()),
    }),
    1,
  ),
  hotUpdates: v.optional(count),
  missingFiles: v.fallback(v.optional(listOf(v.string(), MAX_LOGGERS)), undefined),
  more: v.boolean(),
  capture: v.optional(object({ isLate: v.boolean(), workers: count, isByPlugin: v.optional(v.boolean()) })),
});

/** Nothing, if the text is not a reply that an agent could have sent. */
export function readReply(text: string): Reply | undefined {
  if (text.length > MAX_REPLY_CHARACTERS) return;
  if (text.length > MAX_REPLY_SHAPE.values && !isJsonWithin(text, MAX_REPLY_SHAPE)) return;
  const { success, output } = v.safeParse(reply, parseJson(text), { abortEarly: true });
  if (!success) return;
  const records = [...output.handover, ...output.reports].flatMap(({ records, rewind }) => [
    ...records,
    ...(rewind?.records ?? []),
  ]);
  const characters = records.reduce((sum, record) => sum + record[5].length, 0);
  return records.length <= MAX_RECORDS && characters <= MAX_REPLY_CHARACTERS / 3 ? (output as Reply) : undefined;
}
