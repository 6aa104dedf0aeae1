import { endOfMatch } from "../../model/common/end-of-match.js";

export type Span = [start: number, end: number];

/** It is not the end of another scheme, as in `blob:http://` or `git+https://`. */
const SCHEME = /(?<![a-z\d+]|\b(?:blob|filesystem|view-source|jar):)https?:\/\//giu;
/** Up to a space, a quote, an invisible character or punctuation outside ASCII. */
const REST = /(?:(?![,;|]https?:)(?:[!#-;=?-[\]-_a-~]|[^\0-~\s\p{C}\p{P}]))*/iuy;
const CLOSERS: Partial<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };
const SENTENCE_PUNCTUATION = ".,;:!?'*";
/** What follows a text that was shortened, bare or in quotes. */
const CUT_MARKS = ["…", '" …'];
const SCRIPT = /\.(?:[cm]?[jt]sx?|vue|svelte|html)(?:\?|$)/;
const POSITION = /:\d{1,9}:\d{1,9}$/;

/** Where a text has whole `http` and `https` addresses. One that was shortened is left out: it would open cut. */
export function findAddresses(text: string): Span[] {
  if (!text.includes("://")) return [];
  const spans: Span[] = [];
  const schemes = new RegExp(SCHEME);
  let end = 0;
  for (let match = schemes.exec(text); match; match = schemes.exec(text)) {
    const start = match.index;
    // Many addresses in brackets can share one end, and looking for it from each would take quadratic time.
    if (start >= end) end = endOfMatch(REST, text, schemes.lastIndex);
    const enclosed = upToCloser(text.slice(start, end), text[start - 1] === "'");
    schemes.lastIndex = enclosed === undefined ? end : start + enclosed.length;
    if (enclosed === undefined) continue;
    const address = withoutPosition(withoutPunctuation(enclosed));
    const isCut = CUT_MARKS.some((mark) => text.startsWith(mark, schemes.lastIndex));
    if (!isCut && isPlainAddress(address)) spans.push([start, start + address.length]);
  }
  return spans;
}

/** Stops at a bracket or quote that was opened before the address. Gives nothing if one of its own stays open. */
function upToCloser(candidate: string, isQuoted: boolean): string | undefined {
  const awaited: string[] = [];
  for (let at = 0; at < candidate.length; at++) {
    const character = candidate[at] as string;
    const closer = CLOSERS[character];
    if (closer) awaited.push(closer);
    else if (character === awaited.at(-1)) awaited.pop();
    else if (")]}".includes(character) || (isQuoted && character === "'")) return candidate.slice(0, at);
  }
  return awaited.length ? undefined : candidate;
}

function withoutPunctuation(address: string): string {
  let end = address.length;
  while (SENTENCE_PUNCTUATION.includes(address[end - 1] as string)) end--;
  return address.slice(0, end);
}

/** A stack frame's line and column are no part of its script's address. */
function withoutPosition(address: string): string {
  const script = address.replace(POSITION, "");
  return SCRIPT.test(script) ? script : address;
}

/** With a user's name, as in `https://bank.example@other.example`, an address reads as another host's. */
function isPlainAddress(address: string): boolean {
  if (!URL.canParse(address)) return false;
  const { username, password } = new URL(address);
  return !username && !password;
}
