/** The built-in levels, from lowest to highest. */
export type LevelName = "trace" | "debug" | "info" | "warn" | "error" | "critical";

/** A level's name in any letter case, or a whole number. `warning`, `fatal` and `silent` are aliases. */
export type Level = LevelName | "off" | (string & {}) | number;

/** Numbers by lower-case name. A number's first name is its own; later ones are aliases. */
export type Levels = Record<string, number>;

/** The level of a logger that no rule covers. */
export const DEFAULT_LEVEL = 30;

/** The levels that have a method on every logger. */
export const METHOD_LEVELS = { trace: 5, debug: 10, info: 20, warn: 30, error: 40, critical: 50 };

export function builtInLevels(): Levels {
  // No prototype, so that "constructor" is not a level.
  return { __proto__: null as never, ...METHOD_LEVELS, off: Infinity, warning: 30, fatal: 50, silent: Infinity };
}

/** The number for a level, or `undefined` for anything that is not one, yet. */
export function findLevel(levels: Levels, level: unknown): number | undefined {
  if (typeof level === "string") return levels[level.trim().toLowerCase()];
  return typeof level === "number" && level >= 0 ? level : undefined;
}

export function nameOfLevel(levels: Levels, level: number): string {
  return Object.keys(levels).find((name) => levels[name] === level) ?? `${level}`;
}

/** Each level's own name, without aliases, from the lowest to `off`. */
export function levelNames(levels: Levels): string[] {
  const entries = Object.entries(levels);
  return entries
    .filter(([, level], i) => entries.findIndex(([, other]) => other === level) === i)
    .sort(([, a], [, b]) => a - b)
    .map(([name]) => name);
}
