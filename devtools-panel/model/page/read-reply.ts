import * as v from "valibot";
import { type Reply, WIRE_OFF, type WireRecord } from "../../../runtime/agent/protocol.js";
import { parseJson } from "../../../runtime/core/save-mirror.js";
import { keepValid } from "../saved/read-settings.js";

// Well above what an agent sends. They bound what a page that tampers with it can cost the panel.
const MAX_REPLY_CHARACTERS = 96 * 2 ** 20;
const MAX_RECORDS = 250_000;
const MAX_VALUES_CHARACTERS = 4 * 2 ** 20;
const MAX_LOGGERS = 200_000;
const MAX_LEVELS = 200;
const MAX_TIME = 8.64e15;

export function levelFromWire(level: number): number {
  return level >= WIRE_OFF ? Infinity : level;
}

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const level = v.pipe(v.number(), v.minValue(0), v.transform(levelFromWire));
const label = v.pipe(
  v.string(),
  v.transform((text) => text.slice(0, 2000)),
);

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

const rules = listOf(
  v.object({ name: v.string(), level: v.optional(v.union([v.string(), level])), muted: v.optional(v.boolean()) }),
  MAX_LOGGERS,
);
const namedLevel = v.tuple([v.pipe(v.string(), v.regex(/^[a-z]\w{0,99}$/)), level]);

const report = v.object({
  id: label,
  kind: v.picklist(["page", "frame", "worker"]),
  label,
  // A record that is left out shows as a gap in the numbers.
  records: v.pipe(
    v.custom<unknown[]>(Array.isArray),
    v.transform((records) => records.filter(isRecord)),
  ),
  loggers: v.optional(listOf(v.string(), MAX_LOGGERS)),
  rules: v.optional(
    v.object({
      levels: v.pipe(
        v.unknown(),
        v.transform((table) =>
          Object.fromEntries(keepValid(namedLevel, Object.entries(Object(table)).slice(0, MAX_LEVELS))),
        ),
      ),
      code: rules,
      scopes: listOf(v.object({ label, rules }), 10_000),
    }),
  ),
  suppressed: v.optional(listOf(v.tuple([v.string(), v.string(), count]), MAX_LOGGERS * 4)),
  wiring: v.optional(
    v.object({
      logger: v.string(),
      floor: level,
      sites: count,
      filters: count,
      stopsAt: v.optional(v.string()),
      handlers: listOf(
        v.object({
          name: v.fallback(v.optional(v.string()), undefined),
          owner: v.optional(v.string()),
          level,
          levelIsSaved: v.boolean(),
          hasFilter: v.boolean(),
        }),
        1000,
      ),
    }),
  ),
});

const reply = v.object({
  document: label,
  url: label,
  stamp: v.optional(v.number()),
  offer: v.optional(v.string()),
  unsaved: v.optional(label),
  fault: v.optional(v.picklist(["newer", "damaged"])),
  foreignFrames: count,
  handover: listOf(report, 10_000),
  reports: listOf(report, 10_000),
  maps: listOf(v.object({ script: v.string(), url: v.string(), text: v.string() }), 1),
  more: v.boolean(),
});

/** Nothing, if the text is not a reply that an agent could have sent. */
export function readReply(text: string): Reply | undefined {
  if (text.length > MAX_REPLY_CHARACTERS) return;
  const { success, output } = v.safeParse(reply, parseJson(text), { abortEarly: true });
  if (!success) return;
  const records = [...output.handover, ...output.reports].reduce((sum, { records }) => sum + records.length, 0);
  return records <= MAX_RECORDS ? (output as Reply) : undefined;
}
