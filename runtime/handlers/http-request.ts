import { now } from "../core/clock.js";

export interface Endpoint {
  url: string;
  headers: Headers;
  credentials: RequestCredentials | undefined;
  timeout: number;
}

export interface Body {
  text: string;
  bytes: number;
  /** Set once the browser has the request. */
  isPosted?: boolean;
}

export interface Failure {
  cause: string;
  isWorthRetrying: boolean;
  /** The pause that the server asked for, in milliseconds. */
  retryAfter: number;
}

/** Next.js takes any other request of a prerender for the page's data: it never sends it, or caches its answer. */
const NOT_PAGE_DATA = { next: { internal: true } };

/** Browsers allow a page 64 kB in keep-alive requests at a time. */
const KEEP_ALIVE_BYTES = 64_000;
let keptAlive = 0;

export function keepAliveRoom(): number {
  return KEEP_ALIVE_BYTES - keptAlive;
}

/** Posts one body. It never rejects. A `keepalive` request outlives its page. */
export async function post(
  { url, headers, credentials, timeout }: Endpoint,
  body: Body,
  keepalive: boolean,
): Promise<Failure | undefined> {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), timeout);
  let held = 0;
  try {
    const init = { method: "POST", headers: Object.fromEntries(headers), body: body.text, credentials, keepalive };
    const answer = fetch(url, { ...init, ...NOT_PAGE_DATA, signal: abort.signal });
    // Right after `fetch`, with no call between, since a closing tab may stop this one: see `watchPageExit`.
    body.isPosted = true;
    if (keepalive) held = body.bytes;
    keptAlive += held;
    const response = await answer;
    // An unread body holds its connection, and its share of the keep-alive room.
    await response.arrayBuffer().catch(() => {});
    if (response.ok) return;
    const { status } = response;
    return {
      cause: `the server answered ${status}`,
      isWorthRetrying: status === 408 || status === 429 || status >= 500,
      retryAfter: readRetryAfter(response.headers.get("Retry-After")),
    };
  } catch (error) {
    // Set-up code shared with a server render. Retries could only keep its process from ending.
    if (typeof location !== "object" && !/^https?:/i.test(url)) {
      return { cause: "a relative address needs a page", isWorthRetrying: false, retryAfter: 0 };
    }
    const cause = abort.signal.aborted ? `no answer came within ${timeout} ms` : `the request failed (${error})`;
    return { cause, isWorthRetrying: true, retryAfter: 0 };
  } finally {
    clearTimeout(timer);
    keptAlive -= held;
  }
}

/** The header holds seconds or a date. */
function readRetryAfter(header: string | null): number {
  const wait = Number.isNaN(Number(header)) ? Date.parse(header ?? "") - now() : Number(header) * 1000;
  // Longer timers overflow and fire at once.
  return wait > 0 ? Math.min(wait, 2 ** 31 - 1) : 0;
}
