import * as v from "valibot";
import { isJsonObject, toJson } from "../../../runtime/common/json.js";
import type { Level } from "../../../runtime/common/rules/levels.js";
import { builtInLevels, findLevel } from "../../../runtime/common/rules/levels.js";
import { stampOf } from "../../../runtime/common/settings/stamps.js";
import type { Settings } from "../../../runtime/common/settings/types.js";
import { keepValid, looseObject } from "../common/schemas.js";

const level = v.union([v.string(), v.pipe(v.number(), v.minValue(0), v.finite())]);
const place = v.pipe(v.number(), v.integer(), v.minValue(1));

// Loose, so that members which a later release adds to format 1 are kept.
const ruleSchema = looseObject({
  level: v.fallback(v.optional(level), undefined),
  muted: v.fallback(v.optional(v.boolean()), undefined),
});
const siteSchema = v.pipe(
  looseObject({
    logger: v.string(),
    file: v.string(),
    function: v.optional(v.string()),
    line: v.optional(place),
    column: v.optional(place),
    label: v.optional(v.string()),
  }),
  v.check((site) => site.line !== undefined || site.function !== undefined),
);

/** Not `v.record`, which leaves out loggers with names like `constructor`. */
function readRules(table: unknown): NonNullable<Settings["loggers"]> {
  const entries = keepValid(v.tuple([v.string(), ruleSchema]), isJsonObject(table) && Object.entries(table));
  return Object.fromEntries(entries.filter(([, rule]) => (rule.level ?? rule.muted) !== undefined));
}

/** Sound settings from a mirror or the database. What the runtime would ignore is left out. */
export function readSettings(given: unknown): Settings {
  const { loggers, handlers, sites, updatedAt: _, ...rest } = isJsonObject(given) ? given : {};
  return tidy({
    ...rest,
    version: 1,
    loggers: readRules(loggers),
    handlers: readRules(handlers),
    sites: keepValid(siteSchema, sites),
    updatedAt: stampOf(given) || undefined,
  });
}

/** Without empty members, so that equal settings are written alike. */
export function tidy({ loggers = {}, handlers = {}, sites = [], ...rest }: Settings): Settings {
  const filled = Object.entries({ loggers, handlers, sites }).filter(([, member]) => Object.keys(member).length);
  return JSON.parse(toJson({ ...rest, ...Object.fromEntries(filled) }));
}

/** Whether two settings have the same effect. Only among patterns does order matter. */
export function isSameSettings(one: Settings, other: Settings): boolean {
  const levels = builtInLevels();
  const meaning = (level: Level | undefined): string => `${findLevel(levels, level) ?? level}`.trim().toLowerCase();
  const print = ({ loggers = {}, handlers = {}, sites = [] }: Settings): string => {
    const lines = (table: typeof loggers): string[] =>
      Object.entries(table).map(([name, rule]) => toJson([name, meaning(rule.level), rule.muted]));
    const places = sites.map((site) => toJson([site.logger, site.file, site.function, site.line, site.column]));
    const patterns = Object.keys(loggers).filter((name) => name.includes("*"));
    return toJson([lines(loggers).sort(), patterns, lines(handlers).sort(), places.sort()]);
  };
  return print(one) === print(other);
}
