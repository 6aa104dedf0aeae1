import type { Level } from "../common/rules/levels.js";
import { nameOfLevel } from "../common/rules/levels.js";
import { stampAfter } from "../common/settings/stamps.js";
import type { Rule, Settings, Site } from "../common/settings/types.js";
import { checkObject, checkOptions, fail, requireLevel } from "../core/checks.js";
import { now } from "../core/clock.js";
import { hook } from "../core/current-hook.js";
import { report } from "../core/guard.js";
import { applySettings } from "../core/mirror.js";
import { readLoggers } from "./logger-options.js";
import { parseRuleText } from "./rule-text.js";
import { saveMirror } from "./save-settings.js";

/** Settings as `override` takes them: `version` may be left out, and a bare level is short for `{ level }`. */
export interface Overrides extends Omit<Settings, "version" | "loggers"> {
  version?: 1 | undefined;
  loggers?: Record<string, Level | Rule> | undefined;
}

/**
 * Replaces the saved layer, as the panel would. In a page it holds for the origin, after reloads too; in a worker or
 * in Node it lasts as long as they do.
 *
 * @example
 * override("shop=debug, -vendor");
 * override(null); // back to what the code says
 */
export function override(settings: Overrides | string | null): void {
  const given = typeof settings === "string" ? { loggers: parseRuleText(settings, hook.levels) } : settings;
  const next = given === null ? { version: 1 as const } : readSettings(given);
  const stamped = { ...next, updatedAt: stampAfter(hook.settings.updatedAt, now()) };
  applySettings(hook, stamped);
  const problem = typeof window === "object" && saveMirror(stamped);
  if (problem) report(problem, `this origin's settings hold only until a reload, because ${problem}`);
}

function readSettings(given: Overrides): Settings {
  checkOptions(given, "override", ["version", "loggers", "handlers", "sites", "updatedAt"]);
  const { version = 1, handlers = {}, sites = [] } = given;
  if (version !== 1) fail(version, "a settings version that this Loggrove knows: 1");
  checkObject(handlers, "handlers");
  if (!Array.isArray(sites)) fail(sites, "an array, for sites");

  const loggerRules = readLoggers(given.loggers, ["level", "muted"]).map(([name, { level, muted }]) => [
    name,
    { ...storedLevel(level), ...(typeof muted === "boolean" && { muted }) },
  ]);
  const handlerRules = Object.entries(handlers).map(([name, rule]) => {
    checkOptions(rule, `handler "${name}"`, ["level"]);
    return [name, storedLevel(rule.level)];
  });
  return {
    version,
    loggers: Object.fromEntries(loggerRules),
    ...(handlerRules.length > 0 && { handlers: Object.fromEntries(handlerRules) }),
    ...(sites.length > 0 && { sites: sites.map(readSite) }),
  };
}

/** Levels are stored by name where they have one; JSON has no `Infinity`. */
function storedLevel(level: Level | null | undefined): Rule {
  if (level === null || level === undefined) return {};
  const number = requireLevel(hook.levels, level);
  const name = nameOfLevel(hook.levels, number);
  return { level: name in hook.levels ? name : number };
}

function readSite(site: Site): Site {
  checkOptions(site, "a site", ["logger", "file", "function", "line", "column", "label"]);
  const isPlace = (value: unknown): boolean => Number.isInteger(value) && (value as number) > 0;
  const named = site.line === undefined ? typeof site.function === "string" : isPlace(site.line);
  if (typeof site.logger !== "string" || typeof site.file !== "string" || !named || !isPlace(site.column ?? 1)) {
    fail(site, "a site: { logger, file } with a function or a line");
  }
  return { ...site };
}
