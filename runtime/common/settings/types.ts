import type { Level } from "../rules/levels.js";

/** What a rule gives to a name or a pattern, and so to that subtree. */
export interface Rule {
  level?: Level | undefined;
  muted?: boolean | undefined;
}

/** A muted call site, in the coordinates of the script as the browser runs it. It names a `function` or a `line`. */
export interface Site {
  logger: string;
  /** The path of the script's URL, without the query. */
  file: string;
  function?: string | undefined;
  line?: number | undefined;
  /** Tells calls on one line apart, as in a minified bundle. */
  column?: number | undefined;
  /** The location in the original source, for display. */
  label?: string | undefined;
}

/** The saved layer of one origin, in format 1. */
export interface Settings {
  version: 1;
  /** Rules by logger name or pattern. */
  loggers?: Record<string, Rule> | undefined;
  /** Levels by handler name. They replace the handler's own. */
  handlers?: Record<string, { level?: Level | undefined }> | undefined;
  sites?: Site[] | undefined;
  /** When they last changed, in milliseconds since the Unix epoch. The later change wins. */
  updatedAt?: number | undefined;
}
