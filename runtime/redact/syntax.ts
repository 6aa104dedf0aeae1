// The ways in which text puts a value under a key. Text may be huge and is untrusted, so each expression takes linear
// time: a search starts only at a word's start or at a mark that also ends the previous try.

const { raw } = String;

/** One way to write a key and its value. */
export interface Form {
  /** Matches from the key, which is its first group, up to the value. */
  lead: RegExp;
  /** Matches the value. Without it, the key decides. */
  value?: RegExp;
}

const QUOTES = ['"', "'"];
const inside = (quote: string): string => raw`[^${quote}\\]*(?:\\.[^${quote}\\]*)*`;
const CLOSED = QUOTES.map((quote) => quote + inside(quote) + quote).join("|");
/** A text may have been cut before its closing quote. */
const QUOTED = QUOTES.map((quote) => raw`${quote}${inside(quote)}(?:${quote}|\\?$)`).join("|");
/** As Node prints a string that holds both other quotes. A password may also just begin with one. */
const BACKTICKED = `\`${inside("`")}\`(?![^\\s,}\\]])`;
/** An escaped quote is left to the decoded text, which shows where the value ends. */
const WORD = raw`(?!\\+["'])[^\s&,;]+`;
const MASKED = raw`\[redacted\](?:(?![}"'\\])[^\s&,;]*)?`;
/** Where a list or an object ends is unknown, so it takes the rest of the text. */
const ENCLOSED = `${QUOTED}|${BACKTICKED}|${MASKED}|[[{].*`;

// https://www.rfc-editor.org/rfc/rfc9110#section-11.4
const PARAMETER = raw`[\w*-]+ ?= ?(?:${QUOTED}|[^\s,=][^\s,]*)`;
const CREDENTIALS = raw`(?:${PARAMETER}(?:[ \t]*,\s*${PARAMETER})*|${QUOTED}|${WORD})`;
const ANY_SCHEME = raw`[a-z][\w-]{0,31}`;
const COMMON_SCHEME = "bearer|basic|digest|token|negotiate|ntlm|oauth|dpop|jwt|api-?key";
const COOKIE = raw`[^\s;=&,]{1,200}=[^\s;]*`;

const sticky = (source: string): RegExp => new RegExp(source, "isy");
const UNQUOTED = raw`(?:${COMMON_SCHEME})[ \t]+${CREDENTIALS}|${WORD}`;
const VALUE = sticky(`${ENCLOSED}|${UNQUOTED}`);
const AUTHORIZATION = sticky(
  raw`${ENCLOSED}|${ANY_SCHEME}:?[ \t]+${CREDENTIALS}|${PARAMETER}(?:,\s*${PARAMETER})+|${WORD}`,
);
const COOKIES = sticky(raw`${ENCLOSED}|${COOKIE}(?:;[ \t]*${COOKIE})*|${UNQUOTED}`);

/** What follows a key: a quoted text, a word, or all that a header of that name holds. */
export function valueAfter(key: string): RegExp {
  if (/auth(?:orization|entication)?\]?$/i.test(key)) return AUTHORIZATION;
  return /cookies?\]?$/i.test(key) ? COOKIES : VALUE;
}

/** Each form has one of these, and most texts have none. */
export const MARK = /[=:<[]|--/;

/** `names` are the keys to look for besides words. */
export function formsFor(names: readonly string[]): Form[] {
  const unusual = names.filter((name) => /[^\w-]/.test(name)).map((name) => name.replace(/[^\w\s]/g, "\\$&"));
  const key = raw`(?:${[...unusual, raw`[\w-]+`].join("|")})\]?(?:\[[\w-]*\]){0,8}`;
  const separator = raw`(?:(?:=>|:=|={2,3})(?=[\s"'])|[=:])`;
  const name = raw`\bname["']?[ \t]*[=:][ \t]*["'](${key})["']`;
  const lead = (source: string): RegExp => new RegExp(source, "gi");
  return [
    // key=value, "key": "value", user[key]=value, 'key' => 'value'
    { lead: lead(raw`(?<![\w-])(${key})(?:["']\]?|\\)?[ \t]*${separator}(?:\s*(?=["'])|[ \t]*)`) },
    // --key value
    { lead: lead(raw`(?<![\w-])--([\w-]+)[ \t]+(?![-=:\s])`) },
    // ["key", "value"]
    { lead: lead(raw`\[\s*["'](${key})["'],\s*`), value: sticky(raw`(?:${CLOSED})(?=\s*\])`) },
    // name="key" value="value", and the same in JSON
    { lead: lead(raw`${name},?\s*["']?value["']?[ \t]*[=:][ \t]*`) },
    // A part of a multipart body.
    { lead: lead(raw`${name}\r?\n\r?\n`), value: sticky(raw`[^\r\n]+`) },
    // <key>value</key>
    {
      lead: lead(raw`<(?:[\w-]+:)?([\w-]+)(?:\s[^<>]*)?>`),
      value: sticky(raw`<!\[CDATA\[.*?(?:\]\]>|$)|[^<]+(?=<\/)`),
    },
  ];
}

/** The first group is what comes before the password. */
export const URL_PASSWORD = /(\/\/[^\s/:@]*:)[^\s/?#]+(?=@)/g;
