export const KEYWORDS = ["logger", "level", "file", "frame", "age", "like"] as const;
export type Keyword = (typeof KEYWORDS)[number];
export type Operator = "=" | "!=" | ">" | ">=" | "<" | "<=";

export type Term =
  | { kind: "text"; text: string }
  | { kind: "regex"; source: string }
  | { kind: "keyword"; keyword: Keyword; value: string }
  | { kind: "field"; key: string; operator: Operator; value: string };

/** `start` is its offset in the query. */
export type Token = (Term | { kind: "(" | ")" | "|" | "-" }) & { start: number };

/** What is wrong with a query, in words for the person who is typing it. */
export class QueryError extends Error {}

const KEYWORD = new RegExp(`(${KEYWORDS.filter((keyword) => keyword !== "like").join("|")}):(?!//)`, "iy");
/** Without quotes it is text, as it is in queries that were saved before there was such a keyword. */
const LIKE = /like:(?=["“”])/iy;
/** The query box holds one line, so a shape's line breaks are written as escapes. */
const LINE_BREAKS: Record<string, string> = { n: "\n", r: "\r" };
const FIELD = /([\p{L}_$][\p{L}\p{N}_$.-]*)(!=|>=|<=|==?|>|<)/uy;
/** Phones and word processors curl quotes. */
const QUOTE = /["“”]/;
const PHRASE = /["“”]((?:\\.|[^"“”\\])*)["“”]/sy;
const REGEX = /\/((?:\\.|\[(?:\\.|[^\]\\])*\]|[^/\\[])+)\/i?(?=[\s)|]|$)/sy;
/** Like `/api/cart`, which is text. */
const PATH = /\/[^\s/]*\/[^\s]/y;

export function tokenise(query: string): Token[] {
  let at = 0;
  const take = (pattern: RegExp): string[] | undefined => {
    pattern.lastIndex = at;
    const match = pattern.exec(query);
    if (match) at = pattern.lastIndex;
    return match ?? undefined;
  };
  // Brackets that a word opens itself, as in `save()`, belong to it.
  const takeWord = (): string => {
    const start = at;
    for (let depth = 0; at < query.length && !/[\s|]/.test(query[at] as string); at++) {
      if (query[at] === "(") depth++;
      if (query[at] === ")" && !depth--) break;
    }
    return query.slice(start, at);
  };
  const takePhrase = (): string => take(PHRASE)?.[1] ?? reject("A closing quote is missing.");
  const takeValue = (lead: string): string => {
    if (!QUOTE.test(query[at] ?? "")) return takeWord() || reject(`“${lead}” needs a value.`);
    return takePhrase().replace(/\\(["“”\\])/g, "$1");
  };
  const takeTerm = (): Term => {
    if (query[at] === "/") {
      const source = take(REGEX)?.[1];
      if (source) return { kind: "regex", source };
      PATH.lastIndex = at;
      if (!PATH.test(query)) reject("A closing / is missing. To find a slash, put the text in quotes.");
    }
    if (take(LIKE)) {
      const value = takePhrase().replace(/\\(["“”\\nr])/g, (_, escaped: string) => LINE_BREAKS[escaped] ?? escaped);
      return { kind: "keyword", keyword: "like", value };
    }
    const [lead, keyword] = take(KEYWORD) ?? [];
    if (lead) return { kind: "keyword", keyword: keyword?.toLowerCase() as Keyword, value: takeValue(lead) };
    const [head, key, operator] = take(FIELD) ?? [];
    if (!head || !key) return { kind: "text", text: takeValue("") };
    return { kind: "field", key, operator: (operator === "==" ? "=" : operator) as Operator, value: takeValue(head) };
  };

  const tokens: Token[] = [];
  for (take(/\s*/y); at < query.length; take(/\s*/y)) {
    const start = at;
    const [sign] = take(/[()|-]/y) ?? [];
    if (sign === "-" && /\s/.test(query[at] ?? " ")) reject("“-” needs a term right after it.");
    tokens.push({ ...(sign ? { kind: sign } : takeTerm()), start } as Token);
  }
  return tokens;
}

export function reject(message: string): never {
  throw new QueryError(message);
}

/** A value as it must be written in a query. */
export function quote(value: string, always = false): string {
  return !always && /^[^\s|()"“”\\]+$/.test(value) ? value : `"${value.replace(/["“”\\]/g, "\\$&")}"`;
}

/** A shape as it must be written after `like:`. */
export function quoteShape(shape: string): string {
  const escaped = shape.replace(/["“”]|\\(?!\*)/g, "\\$&");
  return `"${escaped.replaceAll("\n", "\\n").replaceAll("\r", "\\r")}"`;
}
