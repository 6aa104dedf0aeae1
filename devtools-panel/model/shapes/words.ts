// What a word of a message is likely to be. The lists are English; in other languages only the records seen can tell.

const LEVEL = "trace|verbose|debug|log|info|warn|warning|error|fatal";
const LEVEL_WORD = new RegExp(`\\b(?:${LEVEL})\\b`, "i");
/** What a library puts before every message: tags, level words, times and punctuation. */
const PREFIX = new RegExp(`^(?:\\[[^[\\]\\n]{0,60}\\]|(?:${LEVEL})(?=\\s*[:|>\\]-])|[^\\p{L}])*`, "iu");
const SHOUTED_LEVEL = new RegExp(`^(?:${LEVEL.toUpperCase()})\\b`);

const KEYWORDS = new Set(
  `ok error failure fail success done ready idle busy complete timeout offline online active inactive valid invalid
  true false yes no not on off up down in out to from of for at by with and or is was
  start stop begin end open close connect disconnect reconnect enable disable show hide enter leave mount unmount
  add remove create update delete insert get set read write send sent receive load unload save reset retry abort cancel
  play pause resume seek hit miss lost found login logout`.split(/\s+/),
);

/** Whether a word says what happened, as `connected` does, so that another word in its place makes another message. */
export function isKeyword(word: string): boolean {
  return (
    KEYWORDS.has(word.toLowerCase()) ||
    /^(?:[a-z]{4,}(?:ed|ing)|[A-Z][a-z]{3,}(?:ed|ing)|[A-Z]{4,}(?:ED|ING))$/.test(word)
  );
}

/** Like `BUFFER_RESET`. */
export function isConstant(word: string): boolean {
  return /^[A-Z][A-Z_]+$/.test(word);
}

export function prefixOf(text: string): string {
  const prefix = PREFIX.exec(text)?.[0] ?? "";
  const level = SHOUTED_LEVEL.exec(text.slice(prefix.length))?.[0];
  return level ? prefix + level + (PREFIX.exec(text.slice(prefix.length + level.length))?.[0] ?? "") : prefix;
}

export function hasLevelWord(text: string): boolean {
  return LEVEL_WORD.test(text);
}

/** The words after the prefix, each with its colon. */
export function wordsOf(text: string): string[] {
  return text.slice(prefixOf(text).length).match(/\p{L}[\p{L}\p{M}\d_.'-]*:?/gu) ?? [];
}

/** Whether the words are a message of their own, and not just a library's name and a level. */
export function isPhrase(words: string[]): boolean {
  const own = words.filter((word) => !hasLevelWord(word));
  return own.length > 1 && own.some((word) => !/^\p{Lu}/u.test(word));
}
