import { escapeCharacter } from "../common/escape.js";
import { liveLeadingArgs, matchedPart } from "../common/values/leading-text.js";
import { isPrimitive } from "../common/values/value.js";
import { findMute } from "../core/call-mutes.js";
import type { CallMute, Hook } from "../core/hook.js";
import { formatMessage } from "../core/message.js";

/** Enough of a rule's fixed text to tell it from others, and little enough that any search stays quick. */
const SAMPLE_LENGTH = 40;

const indexes = new WeakMap<CallMute[], RegExp>();

/** One search for a piece of each rule's fixed text. A call that has none of them matches no rule. */
function indexOf(mutes: CallMute[]): RegExp {
  const samples = mutes.map(({ text = "" }) => {
    const longest = `${text}`.split(/\\?\*/).reduce((one, other) => (other.length > one.length ? other : one));
    return longest.slice(0, SAMPLE_LENGTH).replace(/\W/g, escapeCharacter);
  });
  const index = new RegExp(samples.join("|"));
  indexes.set(mutes, index);
  return index;
}

/** The most common call has one message, perhaps with objects after it, and needs no formatting. */
function textOf(args: readonly unknown[]): string {
  const isPlain = typeof args[0] === "string" && (args.length === 1 || !isPrimitive(args[1]));
  return isPlain ? (args[0] as string) : formatMessage(liveLeadingArgs(args));
}

/** Gives the answers of `findMute`, without trying each rule on each call. */
export function findMuteByIndex(
  hook: Hook,
  mutes: CallMute[],
  level: number,
  args: readonly unknown[],
  frame: string | undefined,
): CallMute | undefined {
  const text = textOf(args);
  const index = indexes.get(mutes) ?? indexOf(mutes);
  return index.test(matchedPart(text)) ? findMute(hook, mutes, level, [text], frame) : undefined;
}
