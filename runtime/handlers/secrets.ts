import { type Censor, MASK } from "./copy.js";

/** A secret in a text. `from` is where the key that gave it away begins, or else `start`. */
export interface Span {
  from: number;
  start: number;
  end: number;
}

export interface Secrets extends Censor {
  find(text: string): Span[];
}

/** `key=` or `key:`, also as JSON quotes it. Only a word's start is tried, which keeps the search linear. */
const KEY = /(?<![\w-])([\w-]+)\\?["']?[ \t]*[=:][ \t]*/g;
/** What follows a key. Where a list or an object ends is unknown, so it takes the rest of the text. */
const VALUE =
  /"(?:[^"\\]|\\.)*"?|'[^']*'?|\\".*?(?:\\"|$)|\[redacted\](?![^\s&,;}])|[[{].*|(?:(?:bearer|basic) +)?[^\s&,;]+/isy;
const URL_PASSWORD = /(\/\/[^\s/:@]*:)[^\s/?#]+(?=@)/g;

function plainKey(key: string): string {
  return key.toLowerCase().replace(/[-_]/g, "");
}

/** Finds secrets in keys and in text. */
export function createSecrets(keys: readonly (string | RegExp)[], patterns: readonly RegExp[]): Secrets {
  // Copies, since a global or sticky expression remembers where it stopped.
  const everywhere = (pattern: RegExp): RegExp => new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, "")}g`);
  const names = new Set(keys.filter((key) => typeof key === "string").map(plainKey));
  const keyPatterns = keys.filter((key) => typeof key !== "string").map(everywhere);
  const textPatterns = patterns.map(everywhere);
  const isSecret = (key: string): boolean =>
    names.has(plainKey(key)) || keyPatterns.some((pattern) => key.search(pattern) >= 0);
  const hidesPasswords = isSecret("password");

  function find(text: string): Span[] {
    const spans: Span[] = [];
    for (const pattern of textPatterns) {
      for (const { 0: found, index } of text.matchAll(pattern)) {
        if (found) spans.push({ from: index, start: index, end: index + found.length });
      }
    }
    let covered = 0;
    for (const { 0: lead, 1: key = "", index } of keys.length ? text.matchAll(KEY) : []) {
      const start = index + lead.length;
      if (start < covered || !isSecret(key)) continue;
      VALUE.lastIndex = start;
      const value = VALUE.exec(text)?.[0];
      if (!value) continue;
      covered = start + value.length;
      const quote = /^(["']).+\1$/s.test(value) ? 1 : 0;
      spans.push({ from: index, start: start + quote, end: covered - quote });
    }
    for (const { 0: found, 1: lead = "", index } of hidesPasswords ? text.matchAll(URL_PASSWORD) : []) {
      spans.push({ from: index, start: index + lead.length, end: index + found.length });
    }
    return spans.sort((a, b) => a.start - b.start);
  }

  function mask(text: string): string {
    let masked = "";
    let done = 0;
    for (const { start, end } of find(text)) {
      if (start >= done) masked += text.slice(done, start) + MASK;
      done = Math.max(done, end);
    }
    return masked + text.slice(done);
  }

  return { isSecret, find, mask };
}

/**
 * Masks the arguments that are secret only in the whole message, as in `("password=%s", text)` or `("Bearer", text)`.
 * An argument whose `%s` is itself about to be masked is removed, so that the later ones keep their places.
 */
export function maskInContext(args: readonly unknown[], secrets: Secrets): readonly unknown[] {
  if (args.length < 2) return args;
  const format = typeof args[0] === "string" ? args[0] : "";
  const places: { start: number; end: number; isRemoved: boolean }[] = [];
  const inFormat = secrets.find(format);
  const first = typeof args[0] === "string" ? 1 : 0;
  let message = "";
  const place = (isRemoved: boolean): void => {
    const arg = args[first + places.length];
    const start = message.length;
    message += Object(arg) === arg ? "\ufffc" : String(arg);
    places.push({ start, end: message.length, isRemoved });
  };

  let done = 0;
  for (const { 0: token, index } of format.matchAll(/%[sdifoOc%]/g)) {
    if (token === "%%" || first + places.length === args.length) continue;
    message += format.slice(done, index);
    done = index + 2;
    place(inFormat.some(({ start, end }) => start < done && end > index));
  }
  message += format.slice(done);
  while (first + places.length < args.length) {
    message += " ";
    place(false);
  }

  const spans = secrets.find(message);
  const rest = places.flatMap(({ start, end, isRemoved }, i) => {
    const isShared = spans.some(
      (span) => span.start < end && span.end > start && (span.from < start || span.end > end),
    );
    return isRemoved ? [] : [isShared ? MASK : args[first + i]];
  });
  return [...args.slice(0, first), ...rest];
}
