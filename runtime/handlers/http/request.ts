import { now } from "../../core/clock.js";
import { sharedTraffic } from "./echo.js";
import type { Endpoint } from "./endpoint.js";
import { readAnswer, redirectMode } from "./redirect.js";

export interface Body {
  text: string;
  bytes: number;
  /** Set once the browser has the request. */
  isPosted?: boolean;
}

export interface Failure {
  cause: string;
  isWorthRetrying?: boolean;
  isTooLarge?: boolean;
  /** The pause that the server asked for, in milliseconds. */
  retryAfter?: number;
}

/** Next.js takes any other request of a prerender for the page's data: it never sends it, or caches its answer. */
const NOT_PAGE_DATA = { next: { internal: true } };

/** Browsers allow a page 64 kB in keep-alive requests at a time. */
const KEEP_ALIVE_BYTES = 64_000;

export function keepAliveRoom(): number {
  return KEEP_ALIVE_BYTES - sharedTraffic().keptAlive;
}

/** Posts one body. It never rejects. A `keepalive` request outlives its page. */
export async function post(
  { url, headers, credentials, timeout }: Endpoint,
  body: Body,
  keepalive: boolean,
): Promise<Failure | undefined> {
  // As in jsdom. No retry could succeed.
  if (typeof fetch !== "function") return { cause: "there is no fetch here" };
  const traffic = sharedTraffic();
  const abort = new AbortController();
  // It is cleared with the request, which holds a Node process open by itself.
  const timer = setTimeout(() => abort.abort(), timeout);
  let held = 0;
  try {
    const init = {
      method: "POST",
      headers: Object.fromEntries(headers),
      body: body.text,
      credentials,
      keepalive,
      redirect: redirectMode(),
      signal: abort.signal,
      ...NOT_PAGE_DATA,
    };
    const answer = fetch(url, init);
    // Right after `fetch`, with no call between, since a closing tab may stop this one: see `watchPageExit`.
    body.isPosted = true;
    if (keepalive) held = body.bytes;
    traffic.keptAlive += held;
    const { response, isAstray } = await readAnswer(await answer, url, init);
    if (isAstray) return { cause: "the server redirected them, perhaps to a sign-in page; give the final address" };
    if (response.ok) return;
    const { status } = response;
    return {
      cause: `the server answered ${status}`,
      isWorthRetrying: status === 408 || status === 429 || status >= 500,
      isTooLarge: status === 413,
      retryAfter: readRetryAfter(response.headers.get("Retry-After")),
    };
  } catch (error) {
    // Set-up code shared with a server render. No retry could succeed.
    if (typeof location !== "object" && !/^https?:/i.test(url)) return { cause: "a relative address needs a page" };
    const cause = abort.signal.aborted
      ? `no answer came within ${timeout} ms`
      : `the request failed (${kindOf(error)})`;
    return { cause, isWorthRetrying: true };
  } finally {
    clearTimeout(timer);
    traffic.keptAlive -= held;
  }
}

/** Such as `ECONNREFUSED`. An error's message may quote the address or a header. */
function kindOf(error: unknown): string {
  const { name, cause } = Object(error) as { name?: unknown; cause?: { code?: unknown } };
  return [cause?.code, name].find((kind) => typeof kind === "string") ?? "unknown error";
}

/** The header holds seconds or a date. */
function readRetryAfter(header: string | null): number {
  const wait = Number.isNaN(Number(header)) ? Date.parse(header ?? "") - now() : Number(header) * 1000;
  // Longer timers overflow and fire at once.
  return wait > 0 ? Math.min(wait, 2 ** 31 - 1) : 0;
}
