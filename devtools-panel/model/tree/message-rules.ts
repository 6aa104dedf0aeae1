import { findLevel, nameOfLevel } from "../../../runtime/common/rules/levels.js";
import { displayName, isPattern, pathOf } from "../../../runtime/common/rules/names.js";
import { hasFixedText, MAX_MESSAGE_RULES, MAX_SHAPE_LENGTH } from "../../../runtime/common/rules/shape.js";
import type { MessageRule } from "../../../runtime/common/settings/types.js";
import { formatCount } from "../common/plural.js";
import type { Origin } from "../origin/origin.js";
import { addMessageRule, isSameMessageRule } from "../saved/edits.js";

export const TOO_OLD = "The app’s copy of Loggrove is too old to mute by message, and needs an update.";

/** Why a rule cannot have this shape, if it cannot. */
export function checkShape(shape: string): string | undefined {
  if (shape.length > MAX_SHAPE_LENGTH) {
    return `A shape has at most ${formatCount(MAX_SHAPE_LENGTH)} characters, and this has ${formatCount(shape.length)}. Put * in place of some.`;
  }
  if (!hasFixedText(shape)) return "A shape needs some fixed text. To silence every message, mute the logger.";
}

/** A rule names its logger, and settings would take a name with a star for a pattern. */
export function checkLogger(name: string): string | undefined {
  if (isPattern(name)) return "A message rule cannot name a logger that has * in its name.";
}

/** The rule at the level of a saved one that it replaces, if that is higher, so that muting never unmutes. */
export function keepingLevel(origin: Origin, rule: MessageRule): MessageRule {
  const { levels } = origin.layersOf(rule.logger);
  const numberOf = ({ level }: MessageRule): number => findLevel(levels, level) ?? -1;
  const saved = origin.settings.peek().messages?.find((other) => isSameMessageRule(other, rule));
  return saved && numberOf(saved) > numberOf(rule) ? saved : rule;
}

/** Why the origin has no room for the rule, if it has none. */
export function checkRoom(origin: Origin, rule: MessageRule): string | undefined {
  const { messages = [] } = addMessageRule(rule)(origin.settings.peek());
  if (messages.length <= MAX_MESSAGE_RULES) return;
  return `The limit of ${formatCount(MAX_MESSAGE_RULES)} message rules is reached. Remove some in Rules.`;
}

/** Like `in shop.cart, up to info`. */
export function describeReach(origin: Origin, { logger, level }: Omit<MessageRule, "text">): string {
  const { levels } = origin.layersOf(logger);
  const number = findLevel(levels, level);
  const where = logger ? displayName(logger) : "all loggers";
  if (number === Infinity) return `in ${where}, at any level`;
  return `in ${where}, up to ${number === undefined ? level : nameOfLevel(levels, number)}`;
}

/** The rules that cover a logger: the saved ones, the latest first, and those from code. */
export function rulesCovering(origin: Origin, name: string): { saved: MessageRule[]; code: MessageRule[] } {
  const path = pathOf(name);
  const covering = (rules: MessageRule[] = []): MessageRule[] => rules.filter(({ logger }) => path.includes(logger));
  return {
    saved: covering(origin.settings.value.messages).reverse(),
    code: covering(origin.sourceOf(name)?.rules.messages),
  };
}
