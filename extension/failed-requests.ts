import type { FailedRequest } from "../devtools-panel/host.js";
import { OWN_FRAGMENT, OWN_FUNCTION } from "../runtime/common/own-requests.js";

type Headers = { name: string; value: string }[];

interface Stack {
  callFrames?: { functionName: string }[];
  parent?: Stack;
}

/** What we read of a HAR entry. The members that begin with `_` are Chromium's. */
export interface HarEntry {
  startedDateTime: string | Date;
  time: number;
  timings?: { receive?: number };
  request: { method: string; url: string; headers?: Headers };
  response: { status: number; headers?: Headers; _error?: string | null };
  _resourceType?: string;
  _initiator?: { stack?: Stack };
}

export interface NetworkApi {
  onRequestFinished: { addListener(listener: (entry: HarEntry) => void): void };
  getHAR(done: (log?: { entries?: HarEntry[] }) => void): void;
}

const ABORTED = "net::ERR_ABORTED";
const CORS = "Blocked by CORS";

/** Calls back for each request that fails, and for those that DevTools saw fail before the panel was opened. */
export function watchFailedRequests(network: NetworkApi, listener: (request: FailedRequest) => void): void {
  const keyOf = ({ startedDateTime, request }: HarEntry): string =>
    `${new Date(startedDateTime).getTime()} ${request.method} ${request.url}`;
  /** The browser's list and its events overlap, in either order. */
  let heard: Set<string> | undefined = new Set();
  const listed = new Set<string>();
  network.onRequestFinished.addListener((entry) => {
    const failure = failureOf(entry, Date.now());
    if (!failure || listed.has(keyOf(entry))) return;
    heard?.add(keyOf(entry));
    listener(failure);
  });
  network.getHAR((log) => {
    for (const entry of log?.entries ?? []) {
      // With neither a status nor an error, it may still be under way.
      const failure = (entry.response.status || entry.response._error) && failureOf(entry, Date.now());
      if (!failure || heard?.has(keyOf(entry))) continue;
      listed.add(keyOf(entry));
      listener(failure);
    }
    heard = undefined;
  });
}

/** Nothing if the request succeeded, was aborted, or was the agent's own. */
export function failureOf(entry: HarEntry, now: number): FailedRequest | undefined {
  const { request, response } = entry;
  const { status } = response;
  const problem = problemOf(entry);
  const isUnexplained = !status && !problem && response._error !== ABORTED;
  if (!(status >= 400 || problem || isUnexplained) || isOwn(entry)) return;

  const started = new Date(entry.startedDateTime).getTime();
  // Chromium has no times for a WebSocket that never opened.
  const isTimed = started > 0 && entry.time >= 0;
  return {
    method: request.method || "GET",
    url: request.url,
    status,
    problem,
    started: isTimed ? started : now,
    // The app hears of a status before the body has come.
    failed: isTimed ? started + entry.time - (status >= 400 ? Math.max(0, entry.timings?.receive ?? 0) : 0) : now,
    // Firefox gives 0 for any request without a response.
    duration: isTimed && (status || entry.time) ? entry.time : undefined,
    mayBeAborted: isUnexplained && !namesErrors(entry),
  };
}

function namesErrors(entry: HarEntry): boolean {
  return entry._resourceType !== undefined;
}

function problemOf(entry: HarEntry): string | undefined {
  const error = entry.response._error;
  // Firefox reports a response that it kept from the page like any other, and Chromium as a failure without a cause.
  if ((!namesErrors(entry) || error === "net::ERR_FAILED") && lacksCorsConsent(entry)) return CORS;
  return error && error !== ABORTED ? error : undefined;
}

function headerOf(headers: Headers | undefined, name: string): string | undefined {
  return headers?.find((header) => header.name.toLowerCase() === name)?.value;
}

function lacksCorsConsent({ request, response }: HarEntry): boolean {
  const origin = headerOf(request.headers, "origin");
  // A 304 has its other headers in the cache.
  if (!origin || !response.headers?.length || response.status === 304) return false;
  if (headerOf(request.headers, "sec-fetch-mode") !== "cors" || request.url.startsWith(`${origin}/`)) return false;
  const allowed = headerOf(response.headers, "access-control-allow-origin");
  return allowed !== "*" && allowed !== origin;
}

function isOwn({ request, _initiator }: HarEntry): boolean {
  for (let stack = _initiator?.stack; stack; stack = stack.parent) {
    if (stack.callFrames?.some(({ functionName }) => functionName === OWN_FUNCTION)) return true;
  }
  return request.url.endsWith(OWN_FRAGMENT);
}
