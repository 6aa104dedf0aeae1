import { KEYWORDS, type Keyword, quote } from "./tokens.js";

const MAX_SUGGESTIONS = 12;

const HINTS: Record<Keyword, string> = {
  logger: "a subtree",
  level: "this level and above",
  file: "the calling file",
  frame: "a frame or worker",
  age: "the last 30s, 5m, …",
};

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
  const start =
    query.slice(0, caret).search(/[^\s(|]*$/) + (/(^|[\s(|])-[^\s(|]*$/.test(query.slice(0, caret)) ? 1 : 0);
  const word = query.slice(start, caret).toLowerCase();
  const rest = query.slice(caret).replace(/^[^\s)|]*/, "");
  const replacing = (label: string, hint: string): Suggestion => ({
    label,
    hint,
    query: query.slice(0, start) + label + rest,
    caret: start + label.length,
  });

  const suggestions: Suggestion[] = [];
  const keyword = KEYWORDS.find((name) => word.startsWith(`${name}:`));
  if (keyword) {
    const typed = word.slice(keyword.length + 1);
    for (const value of valuesOf(keyword)) {
      if (suggestions.length >= MAX_SUGGESTIONS) break;
      const lower = value.toLowerCase();
      if (lower !== typed && lower.includes(typed)) suggestions.push(replacing(`${keyword}:${quote(value)}`, ""));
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
