// What a panel and a tree say to each other about kept calls. It reaches workers, so members may be added but never changed.

/** How many suppressed calls a tree keeps for one panel. */
export const KEPT_LIMIT = { perLogger: 1000, total: 50_000 } as const;

/** A key in the fields of a call that only stands for one whose library has withheld the arguments. */
export const WITHHELD: unique symbol = Symbol.for("loggrove.withheld");

/** `forget` lets go of all that is kept. */
export type RewindRequest = { kind: "forget" } | ShowRequest;

/** Asks for kept calls, whatever the rules say. Each member that is given narrows them. */
export interface ShowRequest {
  kind: "show";
  id: number;
  /** This logger and those below it. */
  logger?: string | undefined;
  from?: number | undefined;
  /** A row. In its own tree its number tells exactly what came before it, and in other trees its time does. */
  before?: { time: number; tree?: string | undefined; number?: number | undefined } | undefined;
}

export interface ShowAnswer {
  id: number;
  shown: number;
  /** How many more are kept from before `from`. */
  earlier: number;
  /** Some calls that were asked for may not have been kept. */
  hasGap: boolean;
}

/** Where a kept call belongs: just before the tree's record with the number `recorded`, in the order of `serial`. */
export interface CallPlace {
  serial: number;
  recorded: number;
  time: number;
}

/** A kept call that has been read: a `WireRecord` with the number that `rewoundNumber` gives, and then its place. */
export type RewoundRecord = [
  number: number,
  time: number,
  logger: string,
  level: number,
  site: string,
  values: string,
  late: 0 | 1,
  recorded: number,
];

/** Calls of one logger that were suppressed and not kept. It stands at the place of the last one. */
export interface Gap extends CallPlace {
  logger: string;
  count: number;
  /** Why the last one was not kept: a limit was reached, no panel was there yet, or it came without arguments. */
  cause: "limit" | "early" | "empty";
}

export interface KeptSummary {
  count: number;
  /** The time of the oldest kept call, or 0. */
  since: number;
  /** How many were not kept. */
  lost: number;
}

export interface RewindReport {
  kept?: KeptSummary | undefined;
  /** For the subtree that was asked for by `inspect`. */
  inspected?: (KeptSummary & { logger: string }) | undefined;
  records?: RewoundRecord[] | undefined;
  gaps?: Gap[] | undefined;
  answers?: ShowAnswer[] | undefined;
}

/** A kept call's number, which is negative so that no record has it. Given that number, it returns the serial. */
export function rewoundNumber(serial: number): number {
  return -1 - serial;
}
