import { escapeCharacter } from "../common/escape.js";
import { MAX_MATCHED_LENGTH } from "../common/rules/shape.js";
import { convert, splitFormat } from "../common/values/format-string.js";
import { countLive, liveLeadingArgs, matchedPart } from "../common/values/leading-text.js";
import { findMute } from "../core/call-mutes.js";
import type { CallMute, Hook } from "../core/hook.js";
import { formatMessage } from "../core/message.js";

/** Enough of a rule's fixed text to tell it from others, and little enough that any search stays quick. */
const SAMPLE_LENGTH = 40;

const indexes = new WeakMap<CallMute[], RegExp>();
let lastFormat = { format: "", parts: [""] };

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

/** A call in a loop has the same format string each time. */
function partsOf(format: string): string[] {
  if (format === lastFormat.format) return lastFormat.parts;
  if (!format.includes("%")) return [format];
  lastFormat = { format, parts: splitFormat(format) };
  return lastFormat.parts;
}

/** The leading text as `formatMessage` gives it. Most calls begin with a string, and are done in one pass. */
function textOf(args: readonly unknown[]): string {
  const first = args[0];
  if (typeof first !== "string") return formatMessage(liveLeadingArgs(args));
  const count = countLive(args);
  if (count === 1) return first;
  let text = "";
  let next = 1;
  let isSpecifier = false;
  for (const part of partsOf(first)) {
    if (!isSpecifier) text += part;
    else if (part === "%%") text += "%";
    else text += next < count ? convert(String(args[next++]), part) : part;
    isSpecifier = !isSpecifier;
  }
  while (next < count) text += ` ${String(args[next++])}`;
  return text;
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
  const isMatchedWhole = text.length <= MAX_MATCHED_LENGTH && !text.includes("\x1b");
  return index.test(isMatchedWhole ? text : matchedPart(text))
    ? findMute(hook, mutes, level, [text], frame)
    : undefined;
}
