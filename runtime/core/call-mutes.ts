// The rules that silence single calls: by their message, their place, or both.

import { findLevel } from "../common/rules/levels.js";
import { compileShape, hasFixedText } from "../common/rules/shape.js";
import { isAtSite } from "../common/settings/sites.js";
import type { MessageRule, Site } from "../common/settings/types.js";
import { liveLeadingArgs, matchedPart } from "../common/values/leading-text.js";
import type { CallMute, Hook, LoggerNode } from "./hook.js";
import { formatMessage } from "./message.js";

/** The message rules, saved or from code, that cover the logger with this path. A damaged mirror can hold anything. */
export function messageRulesOf(hook: Hook, path: string[]): MessageRule[] {
  const rules = [hook.settings.messages, hook.messages].flat() as MessageRule[];
  return rules.filter((rule) => path.includes(rule?.logger) && hasFixedText(rule.text));
}

export function callMutesOf(hook: Hook, node: LoggerNode, sites: Site[]): CallMute[] {
  const mute = ({ text, level }: Partial<MessageRule>, site?: Site): CallMute => ({
    text,
    site,
    level: findLevel(hook.levels, level) ?? -1,
    matches: compileShape(typeof text === "string" ? text : "*"),
  });
  return [
    ...messageRulesOf(hook, node.path).map((rule) => mute(rule)),
    ...sites.map((site) => mute({ level: "off", ...site }, site)),
  ];
}

/** The first of the mutes that silences a call, made at this stack frame. */
export function findMute(
  mutes: CallMute[],
  level: number,
  args: readonly unknown[],
  frame: string | undefined,
): CallMute | undefined {
  const text = matchedPart(formatMessage(liveLeadingArgs(args)));
  return mutes.find(
    (mute) => level <= mute.level && mute.matches(text) && (!mute.site || (frame && isAtSite(frame, mute.site))),
  );
}
