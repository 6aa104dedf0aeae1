import type { Rule } from "../../../runtime/common/settings/types.js";
import type { Origin } from "../origin/origin.js";
import { type Edit, inTurn, revert, ruleIn, setRule } from "../saved/edits.js";
import type { OriginData, Solo } from "../saved/origin-data.js";

function isOpenElsewhere(name: string, other: string, rule: Rule): boolean {
  return rule.muted === false && other !== name && !other.startsWith(`${name}.`);
}

/** Such rules may also come from a preset, from the page or from another panel, with nothing kept. */
export function isSolo({ settings: { loggers = {} }, solo }: OriginData, name: string): boolean {
  if (ruleIn(loggers, "")?.muted !== true || ruleIn(loggers, name)?.muted !== false) return false;
  if (solo) return solo.logger === name;
  return !Object.entries(loggers).some(([other, rule]) => isOpenElsewhere(name, other, rule));
}

function soloing(name: string): Edit {
  // Not by `setRule`, which would move patterns, and so change levels.
  const closeOthers: Edit = (settings) => {
    const rules = Object.entries(settings.loggers ?? {})
      .map(
        ([other, rule]) => [other, isOpenElsewhere(name, other, rule) ? { ...rule, muted: undefined } : rule] as const,
      )
      .filter(([, rule]) => (rule.level ?? rule.muted) !== undefined);
    return { ...settings, loggers: Object.fromEntries(rules) };
  };
  return inTurn(closeOthers, setRule("", { muted: true }), setRule(name, { muted: false }));
}

/** Puts back what Solo changed, and keeps what has been set since. */
export function restoring(solo: Solo | undefined): Edit {
  if (!solo) return (settings) => settings;
  return (settings) => {
    const before = { ...settings, loggers: solo.before };
    return revert(before, soloing(solo.logger)(before))(settings);
  };
}

/** In place of any other Solo, so that switching it off goes back to the rules before the first. */
export function startSolo(origin: Origin, logger: string): void {
  const { settings, solo } = origin.saved.value.peek();
  const before = restoring(solo)(settings).loggers ?? {};
  origin.edit(inTurn(restoring(solo), soloing(logger)), { solo: { logger, before } });
}

export function endSolo(origin: Origin, logger: string): void {
  const { solo } = origin.saved.value.peek();
  const unmute = inTurn(setRule("", { muted: undefined }), setRule(logger, { muted: undefined }));
  origin.edit(solo ? restoring(solo) : unmute, { solo: undefined });
}

export function toggleMute(origin: Origin, name: string): void {
  // Unmuting the root ends Solo, so the branches that it closed open again.
  const ended = name ? undefined : origin.saved.value.peek().solo;
  origin.edit(inTurn(restoring(ended), origin.muting(name, !origin.resolutionOf(name).muted)));
}

export function toggleSolo(origin: Origin, name: string): void {
  if (isSolo(origin.saved.value.peek(), name)) endSolo(origin, name);
  else startSolo(origin, name);
}
