// Settings as an app writes them, for `override` and for `configure`'s message rules. Mistakes throw.

import { findLevel, type Level, nameOfLevel } from "../common/rules/levels.js";
import { displayName, normaliseName } from "../common/rules/names.js";
import type { MessageRule, Rule, Settings } from "../common/settings/types.js";
import { isPlainObject, type Problem, validateSettings } from "../common/settings/validate.js";
import { fail } from "../core/checks.js";
import { hook } from "../core/current-hook.js";

/** Settings as `override` takes them: `version` may be left out, and a bare level is short for `{ level }`. */
export interface Overrides extends Omit<Settings, "version" | "loggers" | "messages"> {
  version?: 1 | undefined;
  loggers?: Record<string, Level | Rule> | undefined;
  messages?: readonly MessageRule[] | undefined;
}

export function readSettings(given: Overrides): Settings {
  const { loggers = {}, handlers, sites, messages } = given;
  const spelledOut = {
    ...given,
    loggers: mapMembers(loggers, (name, rule) => [
      normaliseName(name),
      storedForm(typeof rule === "object" && rule ? rule : { level: rule }),
    ]),
    handlers: mapMembers(handlers, (name, rule) => [name, storedForm(rule)]),
    sites: Array.isArray(sites) ? sites.map(storedForm) : sites,
    messages: Array.isArray(messages) ? messages.map(storedMessageRule) : messages,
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

function storedMessageRule(rule: unknown): unknown {
  const tidied = (key: string, value: unknown): unknown =>
    key === "logger" && typeof value === "string" ? normaliseName(value) : value;
  return mapMembers(storedForm(rule), (key, value) => [key, tidied(key, value)]);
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
