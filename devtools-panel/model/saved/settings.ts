import { toJson } from "../../../runtime/common/json.js";
import type { Level } from "../../../runtime/common/rules/levels.js";
import { builtInLevels, findLevel } from "../../../runtime/common/rules/levels.js";
import { stampOf } from "../../../runtime/common/settings/stamps.js";
import type { Settings } from "../../../runtime/common/settings/types.js";
import { validateSettings } from "../../../runtime/common/settings/validate.js";

/** Valid settings from a mirror or the database. What the runtime would ignore is left out. */
export function readSettings(given: unknown): Settings {
  return tidy({ ...validateSettings(given, { keepUnknown: true }), updatedAt: stampOf(given) || undefined });
}

/** Without empty members, so that equal settings are written alike. */
export function tidy({ loggers = {}, handlers = {}, sites = [], messages = [], ...rest }: Settings): Settings {
  const filled = Object.entries({ loggers, handlers, sites, messages }).filter(
    ([, member]) => Object.keys(member).length,
  );
  return JSON.parse(toJson({ ...rest, ...Object.fromEntries(filled) }));
}

/** Whether two settings have the same effect. Only among patterns does order matter. */
export function isSameSettings(one: Settings, other: Settings): boolean {
  const levels = builtInLevels();
  const meaning = (level: Level | undefined): string => `${findLevel(levels, level) ?? level}`.trim().toLowerCase();
  const print = ({ loggers = {}, handlers = {}, sites = [], messages = [] }: Settings): string => {
    const lines = (table: typeof loggers): string[] =>
      Object.entries(table).map(([name, rule]) => toJson([name, meaning(rule.level), rule.muted]));
    const siteLines = sites.map((site) =>
      toJson([
        site.logger,
        site.file,
        site.function,
        site.line,
        site.column,
        site.text,
        !site.pinned,
        meaning(site.level),
      ]),
    );
    const messageLines = messages.map((rule) => toJson([rule.logger, rule.text, meaning(rule.level)]));
    const patterns = Object.keys(loggers).filter((name) => name.includes("*"));
    return toJson([lines(loggers).sort(), patterns, lines(handlers).sort(), siteLines.sort(), messageLines.sort()]);
  };
  return print(one) === print(other);
}
