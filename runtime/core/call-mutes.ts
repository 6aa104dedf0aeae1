// The rules that silence single calls: by their message, their place, or both.

import { findLevel } from "../common/rules/levels.js";
import { compileShape } from "../common/rules/shape.js";
import { isAtSite } from "../common/settings/sites.js";
import type { MessageRule, Site } from "../common/settings/types.js";
import { liveLeadingArgs, matchedPart } from "../common/values/leading-text.js";
import type { CallMute, Hook } from "./hook.js";
import { formatMessage } from "./message.js";

/** The message rules, saved or from code, that cover the logger with this path. A damaged mirror can hold anything. */
export function messageRulesOf(hook: Hook, path: string[]): MessageRule[] {
  return ([hook.settings, hook].flatMap((layer) => layer.messages) as MessageRule[]).filter(
    (rule) => path.includes(rule?.logger) && rule.level && rule.text?.match?.(/[^*]/),
  );
}

export function compileMute(rule: MessageRule | Site): CallMute {
  return { ...rule, matches: compileShape(rule.text ?? "*") };
}

/** The first of the mutes that silences a call, made at this stack frame. */
export function findMute(
  hook: Hook,
  mutes: CallMute[],
  level: number,
  args: readonly unknown[],
  frame: string | undefined,
): CallMute | undefined {
  const text = matchedPart(formatMessage(liveLeadingArgs(args)));
  return mutes.find(
    (mute) =>
      mute.matches(text) &&
      level <= (findLevel(hook.levels, mute.level ?? "off") as number) &&
      (!mute.file || isAtSite(frame, mute as Site)),
  );
}
