import { KEYWORDS, type Keyword, quote, quoteShape } from "./tokens.js";

const MAX_SUGGESTIONS = 12;

const HINTS: Record<Keyword, string> = {
  logger: "a subtree",
  level: "this level and above",
  file: "the calling file",
  frame: "a frame or worker",
  age: "the last 30s, 5m, …",
  like: 'a message’s shape, as in "took * ms"',
};

/** A keyword whose value is in quotes that are still open, and the rest of that value. */
const OPEN_VALUE = new RegExp(`(?<=^|[\\s(|-])(?:${KEYWORDS.join("|")}):"(?:\\\\.|[^"\\\\])*$`, "i");
const REST_OF_VALUE = /^(?:\\.|[^"\\])*"(?=[\s)|]|$)/;

/** Where the term at the caret starts and ends. */
function termAt(query: string, caret: number): [start: number, end: number] {
  const [before, after] = [query.slice(0, caret), query.slice(caret)];
  const restOfWord = after.search(/[\s)|]|$/);
  const open = before.search(OPEN_VALUE);
  if (open >= 0) return [open, caret + (REST_OF_VALUE.exec(after)?.[0].length ?? restOfWord)];
  const start = before.search(/[^\s(|]*$/);
  return [before[start] === "-" ? start + 1 : start, caret + restOfWord];
}

export interface Suggestion {
  label: string;
  hint: string;
  /** The whole query once it is taken, and where the caret then is. */
  query: string;
  caret: number;
}

/** What could stand at the caret: keywords, their values, and earlier queries. */
export function suggest(
  query: string,
  caret: number,
  history: string[],
  valuesOf: (keyword: Keyword) => Iterable<string>,
): Suggestion[] {
  const [start, end] = termAt(query, caret);
  const word = query.slice(start, caret).toLowerCase();
  const replacing = (label: string, hint: string): Suggestion => ({
    label,
    hint,
    query: query.slice(0, start) + label + query.slice(end),
    caret: start + label.length,
  });

  const suggestions: Suggestion[] = [];
  const keyword = KEYWORDS.find((name) => word.startsWith(`${name}:`));
  if (keyword) {
    const typed = word.slice(keyword.length + 1);
    const wanted = typed.replace(/^"/, "");
    for (const value of valuesOf(keyword)) {
      if (suggestions.length >= MAX_SUGGESTIONS) break;
      const written = keyword === "like" ? quoteShape(value) : quote(value);
      const lower = written.toLowerCase();
      if (lower !== typed && lower.includes(wanted)) suggestions.push(replacing(`${keyword}:${written}`, ""));
    }
  } else if (word || !query.trim()) {
    for (const name of KEYWORDS) if (name.startsWith(word)) suggestions.push(replacing(`${name}:`, HINTS[name]));
  }
  const earlier = history
    .filter((text) => text !== query.trim() && text.toLowerCase().startsWith(query.trim().toLowerCase()))
    .map((text) => ({ label: text, hint: "recent", query: text, caret: text.length }));
  const all = query.trim() ? [...suggestions, ...earlier] : [...earlier.slice(0, 7), ...suggestions];
  return all.slice(0, MAX_SUGGESTIONS);
}
