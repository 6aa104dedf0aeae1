// The parts of a text that can be told to change by their look alone. Each expression starts only at the start of a
// token, or has a bounded length, so no text makes it slow.

/** Stands for a wildcard until the shape is written, so that it cannot be taken for a star in the text. */
export const ANY = "\0";

const WEEKDAY = "(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]{0,6}";
const MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]{0,6}";

const WHOLE_VALUES = new RegExp(
  [
    /(?<=\bdata:)\w+\/[^\s"')]+/,
    // A URL's query.
    /(?<=[\w/]\?)[\w%.-]+=[^\s"'<>)]*/,
    // The hash in a built file's name.
    /(?<=\w[-.])(?![A-Z]?[a-z-]+\.)[\w-]{8}(?=\.(?:m?js|css)\b)/,
    /(?<![\w.+-])[\w.+-]{1,64}@[a-z][\w-]{0,62}(?:\.[a-z][\w-]{0,62}){1,4}/,
    /\b[\da-fA-F]{8}(?:-[\da-fA-F]{4}){3}-[\da-fA-F]{12}\b/,
    /\b\d{4}-\d\d-\d\dT[\d:.]{5,18}(?:Z|[+-][\d:]{4,5})?/,
    /\b\d{1,4}\/\d\d?\/\d{2,4}\b/,
    /\b\d\d?(?::\d\d){1,2}(?:\s[AP]M\b| GMT(?:[+-]\d{4} \([^)]{1,60}\))?)/,
    new RegExp(`\\b(?:${WEEKDAY},? )?(?:${MONTH} \\d\\d?|\\d\\d? ${MONTH})\\b`),
    /\b(?:NaN|Infinity|\d+(?:\.\d+)?e[+-]\d+)\b/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

/** The code of an error, as in `NG0100:` or `React error #418`, says which message this is. */
const ERROR_CODE_OR_TOKEN = /(\b[A-Z]{2,4}\d{3,5}:|\berror #\d+)|[A-Za-z\d]+/g;
const FORMAT_NAME = /^(?:m3u8|mp[34]|h26[45]|utf8|base64|ipv[46])$/i;
/** A name built on a well-known abbreviation, as `i18next` is. */
const NUMERONYM = /^(?:i18n|l10n|a11y)[a-z]*$/i;
const LONG_TOKEN = /[\w-]{16,}/g;
/** Values with only a sign, a decimal point or a list's separator between them. */
const RUN_OF_VALUES = /(?:(?<![\w\0])[-+])?\0(?:(?:[.,:]|, | +)?[-+]?\0)*/g;

/** Puts `ANY` for numbers, ids, hashes, times and the queries of URLs. */
export function blankValues(text: string): string {
  return text
    .replace(WHOLE_VALUES, ANY)
    .replace(LONG_TOKEN, (token) => (isRandom(token) ? ANY : token))
    .replace(ERROR_CODE_OR_TOKEN, (token, code?: string) => code ?? blankToken(token))
    .replace(RUN_OF_VALUES, ANY);
}

/** Letters of both cases, few of which spell anything, as in a socket's id. */
function isRandom(token: string): boolean {
  const unspelled = token.replace(/[A-Z]?[a-z]{3,}/g, "");
  return /[a-z]/.test(unspelled) && /[A-Z]/.test(unspelled) && unspelled.length > token.length / 2;
}

function blankToken(token: string): string {
  if (FORMAT_NAME.test(token) || NUMERONYM.test(token)) return token;
  if (!/\d/.test(token)) return /^[a-f]{8,}$/.test(token) ? ANY : token;
  if (/^(?:0x[\da-f]+|[\da-f]{6,})$/i.test(token)) return ANY;
  const [, before, after] = /^([a-z]*)\d+([a-z]*)$/i.exec(token) ?? [];
  if (before === undefined || after === undefined) return ANY;
  // A name such as `i18n` or `Uint8Array`.
  if (before && after) return token.length < 6 || /^[A-Z][a-z]{3}/.test(after) ? token : ANY;
  // A count with its unit, or a numbered thing such as `segment12`.
  return before + ANY + after;
}

/** Puts `ANY` for a stack trace, or Vue's or React's trace of components, at the end of a message. */
export function blankTrace(text: string): string {
  const start = text.search(/\n(?: +at \S|[^\s@]*@\S+:\d+:\d)/);
  if (start < 0) return text;
  const message = text.slice(0, start).trimEnd();
  // Straight after a word, the wildcard would also take longer words, as `focus*` does `focusTrap`.
  return (/[\p{L}\d]$/u.test(message) ? text.slice(0, start + 1) : message) + ANY;
}

/** Puts `ANY` for each object or list that was written into the text as JSON. */
export function blankJson(text: string): string {
  const start = text.search(/\{["}]|\[\{"|\["/);
  return start < 0 ? text : text.slice(0, start) + ANY + blankJson(text.slice(endOfJson(text, start)));
}

function endOfJson(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (character === '"') {
      for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === "\\") at++;
    } else if (character === "{" || character === "[") depth++;
    else if ((character === "}" || character === "]") && !--depth) return at + 1;
  }
  return text.length;
}
