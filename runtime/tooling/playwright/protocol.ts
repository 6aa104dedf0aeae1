// What the fixture and its script in the page say to each other. The two are always of one version.

import type { Settings } from "../../common/settings/types.js";
import type { LineFacts } from "../../common/values/json-line.js";

/** A page's `Endpoint` is under this symbol's name. */
export const ENDPOINT = "loggrove.playwright";

export interface Setup {
  /** The global function that takes a `Batch` as JSON. */
  binding: string;
  settings: Settings;
  /** The lowest level that fails the test, if any does. */
  failOn?: number | undefined;
}

export interface Endpoint {
  /** A page that outlives its test is started again by the next. */
  start(setup: Setup): void;
  /** The JSON of each `Batch` that has not reached the fixture. */
  take(): string[];
  /** Sends a batch for a frame that is going. */
  send(batch: string): void;
  /** Takes what only Playwright heard through the page's rules and redaction. */
  add(messages: Overheard[]): void;
}

export interface Overheard {
  name: string;
  level: number;
  text: string;
  error?: { name: string; stack: string | undefined };
}

/** Each kind has its own room, so that debug calls push out no record, and no record pushes out a failure. */
export type Kind = "failing" | "recorded" | "suppressed";

export interface Entry extends LineFacts {
  kind: Kind;
  /** The JSON of its `Values`. */
  values: string;
}

export interface Counts {
  muted: number;
  /** Calls whose library gave no arguments. */
  withheld: number;
  dropped: number;
  /** Those of the dropped ones that fail the test. */
  droppedFailing: number;
}

export function noCounts(): Counts {
  return { muted: 0, withheld: 0, dropped: 0, droppedFailing: 0 };
}

export interface Batch {
  id: string;
  url: string;
  /** Given for a frame. */
  label?: string | undefined;
  entries: Entry[];
  counts: Counts;
  /** The uncaught errors that the page's listeners heard, muted or not. */
  heard: [clue: string, count: number][];
  /** The app's runtime is too old to hand over suppressed calls. */
  isOld: boolean;
  /** The build has removed calls. */
  isStripped: boolean;
}
