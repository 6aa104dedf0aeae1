import { readDataUrl, splitMapComment } from "../common/map-comment.js";
import { OWN_FRAGMENT, OWN_FUNCTION } from "../common/own-requests.js";
import type { FetchedMap } from "../common/protocol.js";
import type { PageUrls } from "./page-urls.js";

const MAX_MAP_CHARACTERS = 64 * 2 ** 20;
const MAX_CODE_CHARACTERS = 12 * 2 ** 20;
const PATIENCE_MS = 20_000;
/** When a module is edited, Vite adds this to the imports of it in modules that stay as they are. */
const STAMPED_IMPORT = /[?&]t=\d{13}["'&]/;

/** A method keeps its name in a minified build. Its key is spelt out, since a stack shows no computed name. */
const own = {
  loggroveFetchSourceMap: (url: string, init: RequestInit) => fetch(url.replace(/#.*/s, "") + OWN_FRAGMENT, init),
};

async function get(url: string, init: RequestInit): Promise<Response> {
  if (!/^(https?|blob):/.test(url)) throw new Error("not on the web");
  const response = await own[OWN_FUNCTION](url, { ...init, signal: AbortSignal.timeout(PATIENCE_MS) });
  if (!response.ok) throw new Error(response.statusText);
  return response;
}

/** A server may send what it no longer has to one of the app's pages, so its redirects are not followed. */
function redirectFor(url: string): RequestRedirect {
  return new URL(url).origin === location.origin ? "manual" : "follow";
}

/** The inline scripts, if the URL is this document's. */
function inlineCodeOf(url: string): string | undefined {
  if (url.replace(/#.*/s, "") !== location.href.replace(/#.*/s, "")) return;
  return [...document.querySelectorAll("script:not([src])")].map((script) => script.textContent).join("\n");
}

export function withinLimit(code: string | undefined): string | undefined {
  return code && code.length <= MAX_CODE_CHARACTERS ? code : undefined;
}

interface FetchedScript {
  response: Response;
  body: string;
  /** Than when the page loaded it. */
  hasOtherSize: boolean;
}

export async function fetchScript(script: string, urls: PageUrls): Promise<FetchedScript> {
  const redirect = urls.wasRedirected(script) ? "follow" : redirectFor(script);
  // The cached script is the one that is running, even if the file has changed since. But it may not be cached.
  const response = await get(script, { cache: "force-cache", redirect });
  const bytes = await response.arrayBuffer();
  const hasOtherSize = (urls.sizeOf(script) ?? bytes.byteLength) !== bytes.byteLength;
  return { response, body: new TextDecoder().decode(bytes), hasOtherSize };
}

/** Whether a script that was fetched just now is other than the one that the page ran under its URL. */
async function isLaterVersion(script: string, { body, hasOtherSize }: FetchedScript, urls: PageUrls): Promise<boolean> {
  if (hasOtherSize && !STAMPED_IMPORT.test(body)) return true;
  // Vite answers with a module's latest version, whichever it is asked for.
  const update = urls.updateOf(script);
  return !!update && (await textOf(update, "force-cache")) === body;
}

/** A map in a file of its own is that of the server's present script, which may not be the one in the cache. */
async function isRebuilt(script: string, response: Response, body: string): Promise<boolean> {
  if (/no-store|immutable/.test(response.headers.get("Cache-Control") ?? "")) return false;
  const present = await textOf(response.url || script, "no-store");
  // A server that no longer has the script may answer with a page.
  return present !== undefined && present !== body && !/^\s*</.test(present);
}

function textOf(url: string, cache: RequestCache): Promise<string | undefined> {
  return get(url, { cache, redirect: redirectFor(url) })
    .then((response) => response.text())
    .catch(() => undefined);
}

/** Runs in the page, so that a map is fetched only as the page itself could. It never rejects. */
export async function fetchMap(script: string, urls: PageUrls): Promise<FetchedMap> {
  const unmapped: FetchedMap = { script, url: script, text: "" };
  try {
    if (!urls.isScript(script)) return { ...unmapped, code: withinLimit(inlineCodeOf(script)) };
    const fetched = await fetchScript(script, urls);
    const { response, body } = fetched;
    const { code, link: comment } = splitMapComment(body);
    unmapped.code = withinLimit(code);
    const link = response.headers.get("SourceMap") ?? comment;
    if (!link) return unmapped;
    if (await isLaterVersion(script, fetched, urls)) return { script, url: script, text: "", hasChanged: true };

    const base = response.url || script;
    const isInline = link.startsWith("data:");
    const url = isInline ? base : new URL(link, base).href;
    if (urls.isDocument(url)) return unmapped;
    const init = { cache: "no-cache", redirect: redirectFor(url) } as const;
    const text = isInline ? readDataUrl(link) : await (await get(url, init)).text();
    if (!isInline && (await isRebuilt(script, response, body))) return { ...unmapped, hasChanged: true };
    if (text.length <= MAX_MAP_CHARACTERS) return { ...unmapped, url, text };
  } catch {
    // The panel then shows the place as the browser runs it.
  }
  return unmapped;
}
