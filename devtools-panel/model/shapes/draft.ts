import { escapeShape, MAX_SHAPE_LENGTH } from "../../../runtime/common/rules/shape.js";
import type { Snapshot } from "../../../runtime/common/values/types.js";
import { replaceEscapes } from "../records/escapes.js";
import { ANY, blankJson, blankTrace, blankValues } from "./changing-text.js";
import { type Piece, piecesOf } from "./pieces.js";
import { hasLevelWord, isKeyword, isPhrase, prefixOf, wordsOf } from "./words.js";

/** Words after this many are taken to be fixed. */
const MAX_WORDS = 40;
/** How far into a call its first phrase is looked for. */
const MAX_PHRASE_PIECES = 40;
/** Quoted text, or a word with what joins it to the next, as in `user_name` or `logo.png`. */
const WORD =
  /((?<=")(?<![\p{L}\d\0]")[^"\0\n]{1,80}(?="(?![\p{L}\d]))|\p{L}[\p{L}\p{M}\d_]*(?:[.-][\p{L}\p{M}\d_]+)*)/u;

/** A message's shape as far as one record can tell it. Other records may show that some of its words change too. */
export interface Draft {
  /** The leading text, with `ANY` for what is known to change. */
  text: string;
  words: string[];
  /** The text before, between and after the words. */
  gaps: string[];
}

export function draftOf(leadingArgs: Snapshot[]): Draft {
  // The page ignores colour codes, but other escape sequences have to be matched.
  const pieces = piecesOf(leadingArgs).map(({ role, text }) => ({ role, text: replaceEscapes(text, ANY) }));
  const text = joinWildcards(blankText(pieces));
  const prefix = prefixOf(text);
  const parts = text.slice(prefix.length).split(WORD);
  parts.push(parts.splice(Math.min(parts.length - 1, MAX_WORDS * 2)).join(""));
  const gaps = parts.filter((_, index) => index % 2 === 0);
  gaps[0] = prefix + gaps[0];
  return { text, words: parts.filter((_, index) => index % 2), gaps };
}

/** Writes the shape, with a wildcard for the words at these places too. */
export function writeShape({ words, gaps }: Draft, changing: readonly number[]): string {
  const text = gaps.map((gap, index) => gap + (changing.includes(index) ? ANY : (words[index] ?? ""))).join("");
  const literals = joinWildcards(text).split(ANY);
  const last = literals.pop() as string;
  const shape = literals.map((literal) => endInWildcard(escapeShape(literal))).join("") + escapeShape(last);
  return shape.length > MAX_SHAPE_LENGTH
    ? endInWildcard(shape.slice(0, MAX_SHAPE_LENGTH - 1).replace(/\p{Cs}$/u, ""))
    : shape;
}

/** Wildcards side by side become one, which also takes in all but one of the spaces on each side. */
function joinWildcards(text: string): string {
  return text.replace(/[ \0]+/g, (run) => {
    if (!run.includes(ANY)) return run;
    return `${run.startsWith(" ") ? " " : ""}${ANY}${run.endsWith(" ") ? " " : ""}`;
  });
}

/** A backslash would make a plain star of the wildcard, so the wildcard takes it in. */
function endInWildcard(shape: string): string {
  let end = shape.length;
  while (shape[end - 1] === "\\") end--;
  return `${shape.slice(0, end)}*`;
}

function blankText(pieces: Piece[]): string {
  const text = blankArguments(pieces);
  const message = blankJson(blankTrace(text));
  // Where JSON is all that there is, it is the message.
  const blanked = blankValues(wordsOf(message).length ? message : text);
  if (wordsOf(blanked).length || !hasLevelWord(blanked)) return blanked;
  // A wildcard straight after a prefix such as `DEBUG:` would take all that the library prints at that level.
  const rest = pieces.findLastIndex((piece) => hasLevelWord(piece.text)) + 1;
  return blankValues(textOf(pieces.slice(0, rest))) + textOf(pieces.slice(rest));
}

function textOf(pieces: Piece[]): string {
  return pieces.map(({ text }) => text).join("");
}

/** An argument is a value if the message stands without it. Otherwise it is the message, passed on by a library. */
function blankArguments(pieces: Piece[]): string {
  const formatWords = wordsOf(pieces.map(({ role, text }) => (role === "format" ? text : " ")).join(""));
  // Two words and a colon are more often a library's name than a message.
  const isLabel = formatWords.length <= 2 && !!formatWords.at(-1)?.endsWith(":");
  const takesPhrases = isPhrase(formatWords) && !isLabel;
  const takesTokens = isPhrase(formatWords) || (formatWords.length > 0 && !isLabel);
  let followsPhrase = false;
  let blanked = "";
  const isValue = ({ role, text }: Piece, index: number): boolean => {
    if (role === "format" || role === "value") return role === "value" && text !== "";
    const token = text.trim();
    if (isKeyword(token)) return false;
    const isToken = !/\s/.test(token);
    if (role === "substituted") return text !== "" && (isToken ? takesTokens : takesPhrases);
    if (!isToken || !/[\p{L}\d]/u.test(token) || /[:=]$/.test(token)) return false;
    followsPhrase ||= index < MAX_PHRASE_PIECES && isPhrase(wordsOf(blanked));
    return followsPhrase;
  };
  pieces.forEach((piece, index) => {
    blanked += isValue(piece, index) ? ANY : piece.text;
  });
  return blanked;
}
