import type { ObjectRequest } from "../runtime/common/object-request.js";
import type { Request } from "../runtime/common/protocol.js";

export interface Answer {
  /** The document's origin, as the browser tells it. */
  origin: string;
  /** The JSON of the agent's reply, which the page may have tampered with. Empty if the origin was not as expected. */
  reply: string;
}

/** Lines and columns count from 1. */
export interface SourceLocation {
  url: string;
  line: number;
  column: number;
}

/** A script's URL as the debugger has it, without the `./` and the empty query of a module of webpack's. */
export function canonicalUrl(url: string): string {
  return URL.canParse(url) ? new URL(url).href.replace(/\?$/, "") : url;
}

/** The scripts that the browser's debugger has, and the sources that it has found through their maps. */
export interface BrowserScripts {
  list(): Promise<{ url: string; isOriginal: boolean }[]>;
  /** The latest text under this URL. Nothing is requested from a server for a script that has run. */
  read(url: string): Promise<string | undefined>;
  /** Gives canonical URLs. It also calls back when other code runs under a URL that was there. */
  onAdded(listener: (url: string) => void): void;
}

/** The list of sites that are captured on every load, which needs the browser's permission for each. */
export interface AlwaysCapture {
  /** Calls back with the origins, soon and after each change. */
  watch(listener: (origins: string[]) => void): void;
  /** Asks for access, so it needs a click. With "asking", the question is open elsewhere, and `watch` tells of a yes. */
  add(origin: string): Promise<"added" | "declined" | "asking">;
  /** Removes the site's script, and gives up the access. */
  remove(origin: string): Promise<void>;
}

/** A request of the tab's that the browser saw fail. Times are in milliseconds. */
export interface FailedRequest {
  method: string;
  url: string;
  /** 0 if there was no response. */
  status: number;
  /** What went wrong besides the status, if the browser tells. */
  problem: string | undefined;
  started: number;
  /** When the app could first know. */
  failed: number;
  duration: number | undefined;
  /** There was no response, and this browser reports an aborted request in the same way. */
  mayBeAborted: boolean;
}

/** Where to ask for one of a record's objects. */
export interface ObjectPlace {
  frameUrl: string | undefined;
  origin: string;
  request: ObjectRequest;
}

/** All that the panel needs from its surroundings. What a browser cannot do is left out. */
export interface Host {
  /**
   * Hands the request to the agent of the page, or of the frame with that URL, but only if its origin is the given one.
   * Rejects if the document cannot be reached.
   */
  pull(frameUrl: string | undefined, origin: string | undefined, request: Request): Promise<Answer>;
  sleep(milliseconds: number): Promise<void>;
  /** A hint to pull at once. It may fire without a new document, or twice for one. */
  onNavigated?: ((listener: () => void) => void) | undefined;
  /** The URLs of the page's documents. */
  listFrames?: (() => Promise<string[]>) | undefined;
  /** Resolves to whether the browser knew the URL. */
  openSource?: ((location: SourceLocation) => Promise<boolean>) | undefined;
  scripts?: BrowserScripts | undefined;
  /** Given where a link cannot open a tab by itself. */
  openTab?: ((url: string) => Promise<void>) | undefined;
  onRequestFailed?: ((listener: (request: FailedRequest) => void) => void) | undefined;
  /** Both resolve to an `ObjectOutcome`, unless the page has tampered with it. */
  objects?: {
    /** Makes the object a global variable, unless the name is taken. */
    store(place: ObjectPlace, name: string): Promise<string>;
    reveal(place: ObjectPlace): Promise<string>;
  };
  capture?: {
    /** Captures the page's console, or stops, if its origin is the given one. */
    set(origin: string, isOn: boolean): Promise<void>;
    /** Reloads with the capture in place before the page's first script. */
    reload(origin: string): void;
    always: AlwaysCapture;
  };
  /** Given where the panel has no window of its own to close. */
  close?: (() => void) | undefined;
}
