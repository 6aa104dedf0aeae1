import type { Level } from "../rules/levels.js";

/** What a rule gives to a name or a pattern, and so to that subtree. */
export interface Rule {
  level?: Level | undefined;
  muted?: boolean | undefined;
}

/**
 * A muted call site, which names a `function` or a `line`. It is in the coordinates of the source where the build plugin
 * has placed the call, and otherwise in those of the script as the browser runs it.
 */
export interface Site {
  logger: string;
  /** The path of the script's URL without the query, or of the source from its package's root. */
  file: string;
  /** The panel made it from a call that the plugin had placed, so `file` need not be a URL's path. */
  source?: boolean | undefined;
  function?: string | undefined;
  line?: number | undefined;
  /** Tells calls on one line apart, as in a minified bundle. */
  column?: number | undefined;
  /** The location in the original source, for display. */
  label?: string | undefined;
  /** The shape of the call's leading text. With it, a line's rule follows its call to any line of the file. */
  text?: string | undefined;
  /** Keeps a rule with `text` to its line, because another call in the file has such text too. */
  pinned?: boolean | undefined;
  /** The highest level that it silences; any, if missing. */
  level?: Level | undefined;
}

/**
 * Silences the calls of a logger's subtree whose leading text has a shape.
 *
 * @example { logger: "console.player", text: "Loading fragment * of level *", level: "info" }
 */
export interface MessageRule {
  /** A logger's name, not a pattern; `""` for all loggers. */
  logger: string;
  /** Matched against all the arguments before the first object, as one text. `*` is any text, and `\*` a star. */
  text: string;
  /** The highest level that it silences. */
  level: Level;
}

/** The saved layer of one origin, in format 1. */
export interface Settings {
  version: 1;
  /** Rules by logger name or pattern. */
  loggers?: Record<string, Rule> | undefined;
  /** Levels by handler name. They replace the handler's own. */
  handlers?: Record<string, { level?: Level | undefined }> | undefined;
  sites?: Site[] | undefined;
  messages?: MessageRule[] | undefined;
  /** When they last changed, in milliseconds since the Unix epoch. The later change wins. */
  updatedAt?: number | undefined;
}
