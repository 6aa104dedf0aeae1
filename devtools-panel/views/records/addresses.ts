export type Span = [start: number, end: number];

/**
 * From `http://` to a space, a quote, an invisible character or punctuation outside ASCII. It is not the end of another
 * scheme, as in `blob:http://` or `git+https://`.
 */
const CANDIDATE =
  /(?<![a-z\d+]|\b(?:blob|filesystem|view-source|jar):)https?:\/\/(?:(?![,;|]https?:)(?:[!#-;=?-[\]-_a-~]|[^\0-~\s\p{C}\p{P}]))+/giu;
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
  const candidates = new RegExp(CANDIDATE);
  for (let match = candidates.exec(text); match; match = candidates.exec(text)) {
    const { index: start, 0: candidate } = match;
    const enclosed = upToCloser(candidate, text[start - 1] === "'");
    if (enclosed === undefined) continue;
    candidates.lastIndex = start + enclosed.length;
    const address = withoutPosition(withoutPunctuation(enclosed));
    const isCut = CUT_MARKS.some((mark) => text.startsWith(mark, candidates.lastIndex));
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
