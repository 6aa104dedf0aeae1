import type { Level } from "../common/rules/levels.js";
import { findLevel, nameOfLevel } from "../common/rules/levels.js";
import { displayName, normaliseName } from "../common/rules/names.js";
import { stampAfter } from "../common/settings/stamps.js";
import type { Rule, Settings } from "../common/settings/types.js";
import { isPlainObject, type Problem, validateSettings } from "../common/settings/validate.js";
import { checkObject, fail } from "../core/checks.js";
import { now } from "../core/clock.js";
import { hook } from "../core/current-hook.js";
import { report } from "../core/guard.js";
import { applySettings } from "../core/mirror.js";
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
  checkObject(given, "override");
  const { loggers = {}, handlers, sites } = given;
  const spelledOut = {
    ...given,
    loggers: mapMembers(loggers, (name, rule) => [
      normaliseName(name),
      storedForm(typeof rule === "object" && rule ? rule : { level: rule }),
    ]),
    handlers: mapMembers(handlers, (name, rule) => [name, storedForm(rule)]),
    sites: Array.isArray(sites) ? sites.map(storedForm) : sites,
  };
  return validateSettings(spelledOut, { levelNames: Object.keys(hook.levels), onProblem: reject });
}

/** Anything but a plain object stays as it is, for the validator to reject. */
function mapMembers(object: unknown, map: (key: string, value: unknown) => [string, unknown]): unknown {
  if (!isPlainObject(object)) return object;
  return Object.fromEntries(Object.entries(object).map(([key, value]) => map(key, value)));
}

/** A rule or a site, in which `null` means "not set". */
function storedForm(rule: unknown): unknown {
  return mapMembers(rule, (key, value) => [key, (key === "level" ? storedLevel(value) : value) ?? undefined]);
}

/** Levels are stored by name where they have one; JSON has no `Infinity`. */
function storedLevel(level: unknown): unknown {
  const number = findLevel(hook.levels, level);
  if (number === undefined) return level;
  const name = nameOfLevel(hook.levels, number);
  return name in hook.levels ? name : number;
}

function reject(problem: Problem): void {
  const { path, value, owner } = problem;
  const key = path.at(-1);
  const what = owner.name === undefined ? owner.noun : `${owner.noun} "${displayName(owner.name)}"`;
  if (problem.kind === "version") fail(value, "a settings version that this Loggrove knows: 1");
  if (problem.kind === "level") fail(value, `a level: ${Object.keys(hook.levels).join(", ")} or a number`);
  if (problem.kind === "unknown member") fail(key, `an option of ${what}: ${problem.choices.join(", ")}`);
  if (problem.kind === "missing member") fail(value, `${what}, which needs a ${problem.anyOf.join(" or a ")}`);
  fail(value, `${problem.expected}, for ${path.length > 2 ? `${key} of ${what}` : path.join(".")}`);
}
