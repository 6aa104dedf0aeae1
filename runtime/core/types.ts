import type { Level, LevelName } from "../common/rules/levels.js";

/** Named values that go with a record. A value may be `lazy`. */
export type Fields = Readonly<Record<string, unknown>>;

/** One log call that passed the gates. Every handler gets the same object, so none may change it. */
export interface LogRecord {
  /** Milliseconds since the Unix epoch. */
  readonly time: number;
  /** The logger's full name; `""` for the root. */
  readonly name: string;
  readonly level: number;
  /** The level's name, or its number as text if it has none. */
  readonly levelName: string;
  /** The app's own objects, not copies. */
  readonly args: readonly unknown[];
  readonly fields: Fields;
  /** The arguments as text, made each time it is read. */
  readonly message: string;
}

/** Returns whether to keep the record. */
export type Filter = (record: LogRecord) => boolean;

/**
 * Where records go.
 *
 * @example
 * getLogger("shop").addHandler({ name: "toast", level: "error", emit: (record) => toast(record.message) });
 */
export interface Handler {
  /**
   * Runs during the log call. A handler that works later must first copy what it needs, because the app may change
   * its objects. A throw or a rejection is reported once on the console and never reaches the app.
   */
  emit(record: LogRecord): unknown;
  /** Handlers with one name count as one, and the panel can give a named handler a level. */
  name?: string | undefined;
  /** Records below it are skipped. May be reassigned at any time. */
  level?: Level | undefined;
  /** May be reassigned at any time. */
  filter?: Filter | undefined;
  /** Settles when everything emitted so far has been written or given up. */
  flush?(): unknown;
}

/** Takes the same arguments as `console.log`, never throws, and works detached from its logger. */
export type LogMethod = (...args: unknown[]) => void;

/**
 * A node of the tree, or a view of one.
 *
 * @typeParam Extra The methods added by `defineLevels` and `extend`.
 */
export type Logger<Extra = unknown> = LoggerMethods<Extra> & Extra;

/** What every logger has. */
export interface LoggerMethods<Extra> extends Readonly<Record<LevelName, LogMethod>> {
  /** The full dotted name; `""` for the root. */
  readonly name: string;
  /** The level that applies after all layers, as a number; `Infinity` for `off`. */
  readonly effectiveLevel: number;
  /** Whether records go on to the ancestors' handlers. */
  propagate: boolean;
  /** Logs at a level chosen at run time. An unknown level is reported once and logs at `error`. */
  log(level: Level, ...args: unknown[]): void;
  /** Whether a call at this level would pass `disable`, the mutes and the level. */
  isEnabled(level: Level): boolean;
  /**
   * The logger below this one. It keeps this view's fields and methods.
   *
   * @example getLogger("shop").child("cart") === getLogger("shop.cart")
   */
  child(name: string): Logger<Extra>;
  /**
   * A view of the same logger that adds fields to its records. It makes no new node, so use it for ids.
   *
   * @example log.with({ userId }).info("checked out");
   */
  with(fields: Fields): Logger<Extra>;
  /**
   * A view of the same logger with methods of your own. Their records carry the line that called the method.
   *
   * @example log.extend({ paid(cents: number) { this.info("paid", { cents }); } }).paid(450);
   */
  extend<Methods extends Record<string, (...args: never[]) => unknown>>(
    methods: Methods & ThisType<Logger<Extra & Methods>>,
  ): Logger<Extra & Methods>;
  /** Sets this subtree's level in the code layer; `null` inherits again. */
  setLevel(level: Level | null): void;
  /** Mutes this subtree in the code layer; `false` reopens it inside a muted one, and `null` inherits again. */
  setMuted(muted: boolean | null): void;
  /** Adds a handler, in place of any on this logger that has its name. */
  addHandler(handler: Handler): void;
  removeHandler(handler: Handler | string): void;
  /** Adds a filter for calls on this very logger; its descendants' calls do not meet it. */
  addFilter(filter: Filter): void;
  removeFilter(filter: Filter): void;
}
