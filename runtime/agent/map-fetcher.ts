import type { FetchedMap } from "../common/protocol.js";
import type { PageUrls } from "./page-urls.js";

const MAX_MAP_CHARACTERS = 64 * 2 ** 20;
const PATIENCE_MS = 20_000;

async function get(url: string, init: RequestInit): Promise<Response> {
  if (!/^(https?|blob):/.test(url)) throw new Error("not on the web");
  const response = await fetch(url, { ...init, signal: AbortSignal.timeout(PATIENCE_MS) });
  if (!response.ok) throw new Error(response.statusText);
  return response;
}

/** A server may send what it no longer has to one of the app's pages, so its redirects are not followed. */
function redirectFor(url: string): RequestRedirect {
  return new URL(url).origin === location.origin ? "manual" : "follow";
}

/** Not `fetch`, which a content security policy would refuse. */
function readDataUrl(url: string): string {
  const comma = url.indexOf(",");
  const body = decodeURIComponent(url.slice(comma + 1));
  if (!url.slice(0, comma).endsWith(";base64")) return body;
  return new TextDecoder().decode(Uint8Array.from(atob(body), (character) => character.charCodeAt(0)));
}

/** Runs in the page, so that a map is fetched only as the page itself could. It never rejects. */
export async function fetchMap(script: string, urls: PageUrls): Promise<FetchedMap> {
  try {
    if (!urls.isScript(script)) throw new Error("not a script");
    const redirect = urls.wasRedirected(script) ? "follow" : redirectFor(script);
    // The cached script is the one that is running, even if the file has changed since.
    const response = await get(script, { cache: "force-cache", redirect });
    const comments = [...(await response.text()).matchAll(/\/\/[#@] sourceMappingURL=(\S+)[ \t\r]*$/gm)];
    const link = response.headers.get("SourceMap") ?? comments.at(-1)?.[1];
    if (link) {
      const base = response.url || script;
      const isInline = link.startsWith("data:");
      const url = isInline ? base : new URL(link, base).href;
      if (urls.isDocument(url)) throw new Error("not a map");
      const init = { cache: "no-cache", redirect: redirectFor(url) } as const;
      const text = isInline ? readDataUrl(link) : await (await get(url, init)).text();
      if (text.length <= MAX_MAP_CHARACTERS) return { script, url, text };
    }
  } catch {
    // The panel then shows the place as the browser runs it.
  }
  return { script, url: script, text: "" };
}
