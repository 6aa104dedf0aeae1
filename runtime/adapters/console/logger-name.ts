import { maskedText } from "../../redact/masked-text.js";
import type { ScriptName } from "./script-name.js";

const LEVEL_WORD = /^(trace|verbose|debug|log|info|notice|warn|warning|err|error|critical|fatal)$/i;
const TAG = /^[@\p{L}][\p{L}\d @/:._-]{0,39}$/u;
/** Styles, colour codes and punctuation, and then what is in the next brackets, or the end. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with the escape character
const NEXT_BRACKETS = /(?:%c|\x1b\[[\d;]{0,20}m|[ >:|-]){0,12}(?:\[([^[\]]{1,60})\]|$)/y;
const MAX_BRACKETS = 6;
const MAX_TAGS = 2;

export interface ConsoleName {
  /** The script's name. A bundle holds many authors' code, so there a message's opening `[tag]` takes its place. */
  base: string;
  /** The loggers below that one. */
  tags: string[];
}

/** The name below `console.` for a call. */
export function consoleName(script: ScriptName, args: readonly unknown[]): ConsoleName {
  const base = (script.isBundle && openingTag(args[0])) || script.name;
  const tags = leadingBrackets(args).flatMap((text) => tagBelow(base, text) ?? []);
  return { base, tags: tags.slice(0, MAX_TAGS) };
}

function openingTag(message: unknown): string | undefined {
  const text = typeof message === "string" && /^(?:%c| ){0,4}\[(.{1,40}?)\]/u.exec(message)?.[1];
  return text && isTag(text) ? asName(text) : undefined;
}

/** What is in the brackets that a message starts with. hls.js, for one, spreads them over several arguments. */
function leadingBrackets(args: readonly unknown[]): string[] {
  const found: string[] = [];
  for (let index = 0; index < args.length; index++) {
    const arg = args[index];
    if (typeof arg !== "string") break;
    for (NEXT_BRACKETS.lastIndex = 0; NEXT_BRACKETS.lastIndex < arg.length; ) {
      const match = NEXT_BRACKETS.exec(arg);
      if (!match || found.length === MAX_BRACKETS) return found;
      if (match[1]) found.push(match[1]);
    }
    // Each `%c` takes an argument as its style.
    if (index === 0) index += arg.split("%c").length - 1;
  }
  return found;
}

/** Nothing for a tag that only repeats the name above it, as `[Vue warn]` does in the package `vue`. */
function tagBelow(base: string, text: string): string | undefined {
  // Two runs of digits suggest an id, and the rest are lists in JSON.
  if (!isTag(text) || /\d\D+\d|^(true|false|null)$/.test(text)) return;
  const words = text.split(" ").filter((word) => !LEVEL_WORD.test(word));
  const tag = asName(words.join(" ").replace(/\.[jt]sx?$/, ""));
  const above = [base, base.split(/[./]/).at(-1) ?? ""].map(lettersOf);
  return tag && !above.includes(lettersOf(tag)) && !above.includes(lettersOf(text)) ? tag : undefined;
}

/** Ids and times would make a logger of every message. Names are not redacted, so a secret must not become one. */
function isTag(text: string): boolean {
  if (!TAG.test(text) || LEVEL_WORD.test(text.trim()) || /\d{3}|\d:\d|^object /.test(text)) return false;
  return maskedText(text) === text;
}

function asName(tag: string): string {
  return tag.trim().replace(/: ?/g, ".");
}

function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[ @/:._-]/g, "");
}
