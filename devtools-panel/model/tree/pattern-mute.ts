import { findLevel } from "../../../runtime/common/rules/levels.js";
import { pathOf } from "../../../runtime/common/rules/names.js";
import { compileShape } from "../../../runtime/common/rules/shape.js";
import type { MessageRule } from "../../../runtime/common/settings/types.js";
import type { Origin } from "../origin/origin.js";
import { ANY } from "../shapes/changing-text.js";
import type { Pattern } from "../shapes/tallies.js";

/** What silences every message of a pattern. */
export type PatternMute = { by: "logger" | "code" } | { by: "rules"; rules: MessageRule[] };

const matchers = new WeakMap<MessageRule, (text: string) => boolean>();

function matcherOf(rule: MessageRule): (text: string) => boolean {
  const matches = matchers.get(rule) ?? compileShape(rule.text);
  matchers.set(rule, matches);
  return matches;
}

export function muteOfPattern(origin: Origin, { logger, shape, level }: Pattern): PatternMute | undefined {
  if (origin.resolutionOf(logger.name).muted) return { by: "logger" };
  const source = origin.sourceOf(logger.name);
  if (source?.mutesMessages === false) return;
  const path = pathOf(logger.name);
  const { levels } = origin.layersOf(logger.name);
  // Only a wildcard of the rule's can match a wildcard of the pattern's.
  const text = shape.replace(/\\?\*/g, (star) => (star === "*" ? ANY : "*"));
  const covers = (rule: MessageRule): boolean =>
    path.includes(rule.logger) && level <= (findLevel(levels, rule.level) ?? -1) && matcherOf(rule)(text);
  if (source?.rules.messages?.some(covers)) return { by: "code" };
  const rules = origin.settings.value.messages?.filter(covers) ?? [];
  return rules.length ? { by: "rules", rules } : undefined;
}
