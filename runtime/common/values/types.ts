import type { ConsoleFacts } from "./console-facts.js";

/**
 * A value as it was at the call, as JSON. Plain data stands for itself; anything else is an object with a `$type`.
 * The panel, `jsonFormat` and stored logs all use this form, so it is a stored format: add to it, never change it.
 */
export type Snapshot = null | boolean | number | string | Snapshot[] | Props | Tagged;

export interface Props {
  [key: string]: Snapshot;
}

/** `more` counts the characters or entries that a limit cut off. `name` is the class. */
export type Tagged =
  | { $type: "undefined" | "circular" | "getter" | "unreadable" | "cut" }
  | { $type: "number" | "bigint" | "symbol" | "function" | "date" | "regexp" | "url" | "node"; text: string }
  | { $type: "string"; text: string; more: number }
  | { $type: "instance"; name: string; value: null | boolean | number | string }
  | { $type: "object"; name?: string; props: Props; more?: number }
  | { $type: "array" | "set"; name?: string; items: Snapshot[]; more?: number }
  | { $type: "map"; name: string; entries: [Snapshot, Snapshot][]; more?: number }
  | { $type: "error"; name: string; message: string; stack?: string; props?: Props; more?: number };

/** The values of one record. */
export interface Values {
  args: Snapshot[];
  /** Missing when the record has none. */
  fields?: Snapshot;
  /** Some of them were read after the call. */
  late?: true | undefined;
  /** The call was suppressed, and shown later. With `unfiltered`, its logger has filters, which were not asked. */
  rewound?: true | undefined;
  unfiltered?: true | undefined;
  /** How many arguments made the leading text, where fewer than it seems: a lazy value, say, gave a string. */
  leading?: number | undefined;
  /** Only the panel gets these. */
  console?: ConsoleFacts | undefined;
  /** The call was captured by a runtime that is too old to give those. */
  oldCapture?: true | undefined;
}

/** Roughly what a value takes of a record's room, besides its text. */
export const VALUE_COST = 8;

export const MAX_DEPTH = 10;
export const MAX_ENTRIES = 1000;
/** In characters, of one string and of all a record's values. */
export const MAX_STRING = 65_536;
export const MAX_RECORD = 262_144;
