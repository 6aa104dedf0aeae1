import { type Censor, MASK } from "./copy.js";
import { layersOf, mayBeEncoded } from "./decode.js";
import { byStart, maskRanges, type Range } from "./ranges.js";
import { type Form, formsFor, MARK, URL_PASSWORD, valueAfter } from "./syntax.js";

/** A secret in a text. `from` is where the key that gave it away begins, or else `start`. */
export interface Span extends Range {
  from: number;
  /** Set if quotes show just where it ends. */
  isExact?: boolean;
}

export interface Secrets extends Censor {
  find(text: string): Span[];
}

function plainKey(key: string): string {
  return key.toLowerCase().replace(/[-_]/g, "");
}

/** The names that a path stands for: the last of `user.password`, and each of `user[password][0]`. */
function namesIn(key: string): string[] {
  if (!/[.[\]]/.test(key)) return [key];
  const parts = key.split(/[[\]]/).map((part) => part.slice(part.lastIndexOf(".") + 1));
  return [key, ...parts.filter(Boolean)];
}

/** Finds secrets in keys and in text. */
export function createSecrets(keys: readonly (string | RegExp)[], patterns: readonly RegExp[]): Secrets {
  // Copies, since a global or sticky expression remembers where it stopped.
  const everywhere = (pattern: RegExp): RegExp => new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, "")}g`);
  const keyNames = keys.filter((key) => typeof key === "string");
  const names = new Set(keyNames.map(plainKey));
  const keyPatterns = keys.filter((key) => typeof key !== "string").map(everywhere);
  const textPatterns = patterns.map(everywhere);
  const forms = keys.length ? formsFor(keyNames) : [];
  const isSecret = (key: string): boolean =>
    namesIn(key).some((name) => names.has(plainKey(name)) || keyPatterns.some((pattern) => name.search(pattern) >= 0));
  const hidesPasswords = isSecret("password");

  function findAsWritten(text: string): Span[] {
    const spans: Span[] = [];
    // A form sends a space as a plus.
    const readings = text.includes("+") && text.includes("=") ? [text, text.replaceAll("+", " ")] : [text];
    for (const reading of readings) {
      for (const pattern of textPatterns) {
        for (const { 0: found, index } of reading.matchAll(pattern)) {
          if (found) spans.push({ from: index, start: index, end: index + found.length });
        }
      }
    }
    if (!MARK.test(text)) return spans;
    for (const { 0: found, 1: lead = "", index } of hidesPasswords ? matchesOf(URL_PASSWORD, text) : []) {
      spans.push({ from: index, start: index + lead.length, end: index + found.length });
    }
    return spans.concat(...forms.map((form) => findValues(text, form, isSecret)));
  }

  function find(text: string): Span[] {
    const spans = findAsWritten(text);
    if (!mayBeEncoded(text)) return spans.sort(byStart);
    // Decoding a quoted value could only move its closing quote.
    const settled = new Set(spans.filter(({ isExact }) => isExact).map(({ from }) => from));
    for (const { text: decoded, toSource } of layersOf(text)) {
      for (const span of findAsWritten(decoded)) {
        const from = toSource(span.from);
        const isSettled = span.from < span.start && settled.has(from);
        if (!isSettled) spans.push({ from, start: toSource(span.start), end: toSource(span.end) });
      }
    }
    return spans.sort(byStart);
  }

  return { isSecret, find, mask: (text) => maskRanges(text, find(text)) };
}

/** Most texts have no match, and a search finds that out without copying the expression. */
function matchesOf(pattern: RegExp, text: string): Iterable<RegExpExecArray> {
  return text.search(pattern) < 0 ? [] : text.matchAll(pattern);
}

function findValues(text: string, form: Form, isSecret: Censor["isSecret"]): Span[] {
  const spans: Span[] = [];
  let covered = 0;
  for (const { 0: lead, 1: key = "", index } of matchesOf(form.lead, text)) {
    if (covered === text.length) break;
    const start = index + lead.length;
    // A value that begins inside another ends with it, unless a quote or a bracket lets it go further.
    const isInside = start < covered && (text.startsWith(MASK, start) || !/["'[{]/.test(text.charAt(start)));
    if (isInside || !isSecret(key)) continue;
    const pattern = form.value ?? valueAfter(key);
    pattern.lastIndex = start;
    const value = pattern.exec(text)?.[0];
    if (!value) continue;
    const end = start + value.length;
    covered = Math.max(covered, end);
    const isExact = /^(["'`]).+\1$/s.test(value);
    const quote = isExact ? 1 : 0;
    spans.push({ from: index, start: start + quote, end: end - quote, isExact });
  }
  return spans;
}
