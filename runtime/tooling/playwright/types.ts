import type { BrowserContext } from "@playwright/test";
import type { Overrides } from "../../api/read-settings.js";
import type { Level } from "../../common/rules/levels.js";

/** The option `loggrove`, in `use` of the config or in `test.use`. */
export interface LogOptions {
  /** What `override` takes, such as `"shop=debug, -vendor"`. These rules go over the preset's. */
  rules?: string | Overrides | undefined;
  /** A file of presets from the panel, by its path from the config's folder. Of several presets, `name` picks one. */
  preset?: string | { file: string; name?: string | undefined } | undefined;
  /** A record at this level or above fails the test, unless it is muted or was waited for. It is `off` by default. */
  failOn?: Level | undefined;
  /** When the report gets the log. The default is `only-on-failure`. */
  attach?: "only-on-failure" | "on" | "off" | undefined;
}

/** One line of the attached log. */
export interface TestRecord {
  /** ISO 8601, by the page's clock. */
  time: string;
  level: number;
  levelName: string;
  name: string;
  message: string;
  /** The values at the call, as JSON. One that is not plain data is an object with a `$type`. */
  args: unknown[];
  fields: Record<string, unknown>;
  /** The caller's stack frame. A suppressed call has one only from the build plugin. */
  site?: string;
  /** Missing for the first page's main frame. */
  frame?: string;
  /** A level suppressed the call, so no handler got it. */
  rewound?: true;
  /** Some values were read after the call. */
  late?: true;
}

/** A record must fit each member that is given. */
export interface RecordPattern {
  /** This logger or one below it. */
  logger?: string | undefined;
  /** This level or a higher one. */
  level?: Level | undefined;
  /** A part of the message, or a test of it. */
  message?: string | RegExp | undefined;
}

/** Text or a regular expression is short for `{ message }`. */
export type RecordMatch = string | RegExp | RecordPattern | ((record: TestRecord) => unknown);

export interface WaitOptions {
  /** In milliseconds; 5,000 by default. With `0` it waits as long as the test lasts. */
  timeout?: number | undefined;
  /** Only records that came after this one count. */
  after?: TestRecord | undefined;
}

/** The records of one test, from all its pages. */
export interface Logs {
  /**
   * The first record that matches, even if it came before this call. An error that it returns does not fail the test.
   *
   * @example await logs.waitFor({ logger: "shop.cart", message: "added" });
   */
  waitFor(match: RecordMatch, options?: WaitOptions): Promise<TestRecord>;
  /** The records so far, or those that match. */
  read(match?: RecordMatch): Promise<TestRecord[]>;
  /** Takes in a context that the test made itself, such as a second user's. */
  watch(context: BrowserContext): Promise<void>;
}

export interface LogFixtures {
  loggrove: LogOptions;
  logs: Logs;
}
