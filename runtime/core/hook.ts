import type { Level, Levels } from "../common/rules/levels.js";
import type { Layer, NamedRule } from "../common/rules/resolve.js";
import type { MessageRule, Settings, Site } from "../common/settings/types.js";
import type { ConsoleFacts } from "../common/values/console-facts.js";
import type { Untrack } from "../common/values/untracked.js";
import type { Filter, Handler, Logger, LogMethod, LogRecord } from "./types.js";

/**
 * All shared state is plain data under this key of `globalThis`. Other copies of the package and the panel's agent,
 * older or newer, work on it with their own code. So within a version, members may be added but never changed.
 */
export const HOOK: unique symbol = Symbol.for("loggrove");

export interface Hook {
  version: 1;
  levels: Levels;
  /** Every logger by name, parents before children. Nodes are never removed. */
  nodes: Map<string, LoggerNode>;
  /** Open scopes, the latest first. */
  scopes: Scope[];
  saved: Layer;
  /** Its `names` is `nodes`: a node holds its own rule. */
  code: Layer;
  /** What `saved` was made from. It comes from storage, so its members may hold anything. */
  settings: Settings;
  /** Calls below this are dropped: one more than the level given to `disable`. */
  floor: number;
  /** Goes up whenever rules or handlers change. */
  revision: number;
  /** The nodes that have a cached `verdict`. */
  cached: LoggerNode[];
  /** Run in order on each new record. Optional features put theirs here, so that the core does not carry them. */
  steps: ((record: DraftRecord) => void)[];
  /** Lets open scopes change a logger's handlers. */
  reroute?: (node: LoggerNode, handlers: Handler[]) => Handler[];
  /** The handlers, filters and lazy values now on the stack. */
  running: unknown[];
  /** The causes of failures already reported. */
  reported: Set<unknown>;
  /** The latest records; record number `n`, counted from 0, is at `n % capacity`. It may have holes. */
  backlog: DraftRecord[];
  capacity: number;
  recorded: number;
  /** Connected agents. They come before every handler. */
  taps: Handler[];
  /** Until this time a panel is, or is about to be, connected: call sites are taken and suppressed calls counted. */
  watchedUntil: number;
  /** The prototype of every copy's loggers. It has their accessors, and `defineLevels` puts its methods here. */
  base: object;
  /** Set by the first agent, so that a panel knows this tree when it meets it again. */
  id?: string;
  /** The values made by `lazy`. */
  lazies?: WeakSet<object>;
  /** Promises whose rejection a scope passes on already. */
  followed?: WeakSet<object>;
  /** The timer that will shrink the backlog, once a panel has had time to come for it. */
  shrinking?: ReturnType<typeof setTimeout>;
  traffic?: Traffic;
  /** The steps of the `redact` calls in force. */
  redactions?: Hook["steps"];
  /** The fields given to `configure`. */
  fields?: Record<string, unknown>;
  /** The message rules given to `configure`. */
  messages?: MessageRule[];
  /** Take the place of the core's `callerOf` and `findMute`. See `equip`. */
  findCaller?: (entry: Entry) => string | undefined;
  findMute?: (
    hook: Hook,
    mutes: CallMute[],
    level: number,
    args: readonly unknown[],
    frame: string | undefined,
  ) => CallMute | undefined;
  /** Takes each suppressed call, while a panel is connected or expected. No step has run on the record. */
  keep?: ((record: DraftRecord) => void) | undefined;
  /** The suppressed calls that wait for an expected panel. */
  earlyCalls?: KeptCall[] | undefined;
  /** The `untrack` given to `configure`. */
  untrack?: Untrack | undefined;
  /** The numbers of the captured console's open groups, outermost first. The list is replaced, never changed. */
  groups?: readonly number[] | undefined;
  /** How many groups have been opened. Missing until a capture that knows of groups has started. */
  groupCount?: number;
  /** What the console knows of a call, by its record and by the `fields` that it was dispatched with. */
  consoleFacts?: WeakMap<object, ConsoleFacts>;
  /** The running call, if its place is known without a stack trace. */
  placed?: PlacedCall | undefined;
  /** Code that the build plugin wrote calls this round a console call, while the console is captured. */
  markConsole?: ((method?: string, frame?: string, name?: string) => void) | undefined;
}

export interface PlacedCall {
  entry: Entry;
  logger: string;
  frame: string | undefined;
  /** The length of `running` as it began. */
  depth: number;
}

/** What all HTTP handlers have under way. */
export interface Traffic {
  /** The requests that may have caused a record which is logged now. */
  requests: Set<{ depth: number; until: number }>;
  /** The bytes in requests that outlive the page, which a browser limits. */
  keptAlive: number;
}

export interface Scope extends Layer {
  /** How `explain` names it. */
  label: string;
  /** The handlers that it adds, by logger name. */
  outlets: Map<string, { handlers: Handler[]; divert: boolean }>;
  fields: Record<string, unknown> | undefined;
}

export interface LoggerNode extends NamedRule {
  /** Its own name, then each ancestor's, ending with the root's. */
  path: string[];
  handlers: Handler[];
  filters: Filter[];
  propagate: boolean;
  /** Calls below this return at once. It is 0 while each call needs a closer look. */
  gate: number;
  /** The cache of `effectiveRulesOf`. */
  verdict?: EffectiveRules | undefined;
  /** Calls suppressed while watched: by level, or for a muted call by its stack frame, a line break and the rule's text. */
  suppressed: Record<number | string, number>;
  /** A wrapper now calling this logger. The call site is the wrapper's caller. */
  entry?: Entry | undefined;
  logger?: Logger;
  /** The `level` that an adapter last set for its library. It is a name, so no level of the app's, a number, equals it. */
  libraryLevel?: Level | undefined;
}

/** What a logger holds besides its public methods. */
export interface View {
  _node: LoggerNode;
  /** Makes the method for a level. */
  _at(level: number): LogMethod;
}

/** What the layers come to for one logger. */
export interface EffectiveRules {
  level: number;
  /** The lowest level that passes `disable`, the mutes and the level. */
  threshold: number;
  sites: Site[];
  /** These two are filled in on first use. */
  mutes?: CallMute[];
  route?: Handler[];
}

/** A message rule or a site's rule, ready for matching. */
export interface CallMute extends Partial<Site> {
  matches(text: string): boolean;
}

/** The outermost function of a log call that is not the app's own. */
export type Entry = (...args: never[]) => unknown;

/** A record before the steps are done with it. */
export interface DraftRecord extends LogRecord {
  args: readonly unknown[];
  fields: LogRecord["fields"];
  /** The caller's stack frame as the engine prints it, if it was taken. */
  site?: string | undefined;
  /** How many arguments made the leading text. A step that replaces them notes it first. */
  leading?: number | undefined;
  /** Its values are copies, of which some were read after the call. Until then a getter reads each object at once. */
  isLate?: boolean;
  /** Set while such copies are unfinished, its own or an earlier record's. Runs a task when they are done. */
  wait?: (task: () => void) => void;
}

/** A suppressed call that is kept for Rewind. */
export interface KeptCall {
  record: DraftRecord;
  /** Counts one panel's kept calls from 0. */
  serial: number;
  moment: Moment;
}

/** What the hook held at the time of a call. Its lists and fields are replaced, never changed. */
export interface Moment extends Pick<Hook, "recorded" | "scopes"> {
  fields: Hook["fields"];
  redactions: Hook["redactions"];
  groups: Hook["groups"];
}

/** Places in `Hook.steps`. Redaction is last, so that it sees all fields and what lazy values gave. */
export const STEP = { fields: 0, lazy: 1, redact: 2 } as const;

/** Forgets every logger's cached rules and gate. Call it after any change to rules, levels or handlers. */
export function refresh(hook: Hook): void {
  hook.revision++;
  for (const node of hook.cached.splice(0)) {
    node.gate = 0;
    node.verdict = undefined;
  }
}

type Ring = Pick<Hook, "backlog" | "capacity" | "recorded">;

/** The records that are kept, oldest first, with their numbers. */
export function keptRecords({ backlog, capacity, recorded }: Ring): [number: number, record: DraftRecord][] {
  const kept: [number, DraftRecord][] = [];
  for (let number = Math.max(0, recorded - capacity); number < recorded; number++) {
    const record = backlog[number % capacity];
    if (record) kept.push([number, record]);
  }
  return kept;
}

/** A ring of another size, with as many of the latest records as fit. */
export function resized(ring: Ring, capacity: number): Ring {
  const backlog: DraftRecord[] = [];
  if (capacity) for (const [number, record] of keptRecords(ring)) backlog[number % capacity] = record;
  return { backlog, capacity, recorded: ring.recorded };
}
