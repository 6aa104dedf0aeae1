import { stampAfter } from "../common/settings/stamps.js";
import { checkObject } from "../core/checks.js";
import { now } from "../core/clock.js";
import { hook } from "../core/current-hook.js";
import { report } from "../core/guard.js";
import { applySettings } from "../core/mirror.js";
import { equip } from "./equip.js";
import { type Overrides, readSettings } from "./read-settings.js";
import { parseRuleText } from "./rule-text.js";
import { saveMirror } from "./save-settings.js";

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
  if (given !== null) checkObject(given, "override");
  const next = given === null ? { version: 1 as const } : readSettings(given);
  const stamped = { ...next, updatedAt: stampAfter(hook.settings.updatedAt, now()) };
  equip(hook);
  applySettings(hook, stamped);
  const problem = typeof window === "object" && saveMirror(stamped);
  if (problem) report(problem, `this origin's settings hold only until a reload, because ${problem}`);
}
