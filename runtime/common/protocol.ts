import type { RewindReport, RewindRequest } from "./rewind-protocol.js";
import type { Delivery } from "./rules/explain-call.js";
import type { Level, Levels } from "./rules/levels.js";
import type { NamedRule } from "./rules/resolve.js";
import type { MessageRule, Settings } from "./settings/types.js";

/** What the panel sends with each pull. The panel brings its own agent, so these two are always of one version. */
export interface Request {
  /** The origin's settings, when the agent does not have them yet. */
  settings?: Settings | undefined;
  /** The logger whose handlers and filters the panel shows. */
  inspect?: string | undefined;
  /** Scripts whose source maps the panel wants. */
  scripts?: string[] | undefined;
  rewinds?: RewindRequest[] | undefined;
  /** The agent is that of a cross-origin frame. */
  isFrame?: true | undefined;
}

export interface Reply {
  /** Stays the same across `pushState` and the back/forward cache, where the browser's own events mislead. */
  document: string;
  url: string;
  /** `updatedAt` of the settings that the agent holds; missing until it is given some. */
  stamp?: number | undefined;
  /** The JSON of settings that the page changed by itself. */
  offer?: string | undefined;
  /** Why the settings will not outlast a reload. */
  unsaved?: string | undefined;
  /** Why a runtime in the page cannot be driven. */
  fault?: "newer" | "damaged" | undefined;
  /** From the page, how many frames of other origins it has. From one of those, how many of them it serves. */
  foreignFrames: number;
  /** What earlier documents of the origin logged after their last pull. */
  handover: Report[];
  reports: Report[];
  maps: FetchedMap[];
  /** How many of webpack's hot updates the page has loaded. */
  hotUpdates?: number | undefined;
  /** The files of muted sites that the page has not loaded, as far as it can tell. */
  missingFiles?: string[] | undefined;
  /** Records are still waiting. */
  more: boolean;
  /** Given while the extension or the build plugin captures the document's console. */
  capture?: CaptureState | undefined;
}

export interface CaptureState {
  /** Some of the page's scripts may have run before it began. */
  isLate: boolean;
  /** How many workers the page is known to have started. */
  workers: number;
  /** The build plugin started it, and the panel cannot stop it. */
  isByPlugin?: boolean | undefined;
}

/** Starts the name of a module that webpack runs with `eval`. Its source map comes inside its `code`. */
export const WEBPACK_MODULE = "webpack-internal://";

export interface FetchedMap {
  script: string;
  /** What the map's own paths are relative to. */
  url: string;
  /** Empty if the script has no map that the page can fetch. */
  text: string;
  /** The script itself, if the page can read it and it is not too long. */
  code?: string | undefined;
  /** The server has rebuilt the script since the page ran it, so its map is left out. */
  hasChanged?: boolean | undefined;
}

/**
 * What changed in one tree since its last report. Workers write these with the app's own copy of the package, however
 * old, so members may be added but never changed.
 */
export interface Report {
  id: string;
  kind: "page" | "frame" | "worker";
  /** The frame's or worker's name, for people. */
  label: string;
  records: WireRecord[];
  loggers?: string[] | undefined;
  rules?: Rules | undefined;
  /** New suppressed calls. The key is a level, or for a muted call its stack frame, a line break and the rule's text. */
  suppressed?: [logger: string, key: string, count: number][] | undefined;
  /** The handlers and filters of the logger that was asked for by `inspect`. */
  wiring?: (Delivery & { logger: string }) | undefined;
  /** Whether the app's runtime obeys message rules and a site's text. It comes with `rules`, except from one too old to. */
  mutesMessages?: boolean | undefined;
  /** Sent once, when the app has called `redact`. */
  redacts?: boolean | undefined;
  rewind?: RewindReport | undefined;
  /** The level at and below which the build plugin has stripped calls, when a module first says so. */
  stripped?: Level | undefined;
  /** The lists of `file-calls.ts` that are new. */
  fileCalls?: [module: string, list: string][] | undefined;
}

/**
 * `number` counts the tree's records from 0, so the panel can skip repeats and count gaps. `values` is the JSON of the
 * snapshots. `late` is 1 if they were taken when the panel connected, not at the call.
 */
export type WireRecord = [
  number: number,
  time: number,
  logger: string,
  level: number,
  site: string,
  values: string,
  late: 0 | 1,
];

/** The layers that the panel does not own. */
export interface Rules {
  levels: Levels;
  code: NamedRule[];
  /** The code layer's. */
  messages?: MessageRule[] | undefined;
  scopes: { label: string; rules: NamedRule[] }[];
}

/** JSON has no `Infinity`, so this stands for the level `off`. */
export const WIRE_OFF: number = Number.MAX_SAFE_INTEGER;

export function levelFromWire(level: number): number {
  return level >= WIRE_OFF ? Infinity : level;
}

/** Agents and workers talk here, since a message to the page would reach the app's own handlers. */
export const WORKER_CHANNEL = "loggrove.workers.1";

export type WorkerMessage =
  | { kind: "hello" }
  | { kind: "report"; agent: string; report: Report }
  | { kind: "ask"; agent: string; since: number; settings: Settings | undefined; inspect: string | undefined }
  | { kind: "rewind"; agent: string; requests: RewindRequest[] }
  | { kind: "bye"; agent: string };

/** An id for a tree, a document or a panel. Not `crypto.randomUUID`, which pages on plain HTTP lack. */
export function randomId(): string {
  return Math.random().toString(36).slice(2) + Date.now().toString(36);
}
