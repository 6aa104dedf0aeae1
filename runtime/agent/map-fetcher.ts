import { OWN_FRAGMENT, OWN_FUNCTION } from "../common/own-requests.js";
import type { FetchedMap } from "../common/protocol.js";
import type { PageUrls } from "./page-urls.js";

const MAX_MAP_CHARACTERS = 64 * 2 ** 20;
const MAX_CODE_CHARACTERS = 12 * 2 ** 20;
const PATIENCE_MS = 20_000;
const MAP_COMMENT = /\/\/[#@] sourceMappingURL=(\S+)[ \t\r]*$/gm;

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

/** Not `fetch`, which a content security policy would refuse. */
function readDataUrl(url: string): string {
  const comma = url.indexOf(",");
  const body = decodeURIComponent(url.slice(comma + 1));
  if (!url.slice(0, comma).endsWith(";base64")) return body;
  return new TextDecoder().decode(Uint8Array.from(atob(body), (character) => character.charCodeAt(0)));
}

/** The inline scripts, if the URL is this document's. */
function inlineCodeOf(url: string): string | undefined {
  if (url.replace(/#.*/s, "") !== location.href.replace(/#.*/s, "")) return;
  return [...document.querySelectorAll("script:not([src])")].map((script) => script.textContent).join("\n");
}

function withinLimit(code: string | undefined): string | undefined {
  return code && code.length <= MAX_CODE_CHARACTERS ? code : undefined;
}

/** Runs in the page, so that a map is fetched only as the page itself could. It never rejects. */
export async function fetchMap(script: string, urls: PageUrls): Promise<FetchedMap> {
  let code: string | undefined;
  try {
    if (!urls.isScript(script)) return { script, url: script, text: "", code: withinLimit(inlineCodeOf(script)) };
    const redirect = urls.wasRedirected(script) ? "follow" : redirectFor(script);
    // The cached script is the one that is running, even if the file has changed since.
    const response = await get(script, { cache: "force-cache", redirect });
    const body = await response.text();
    const comments = [...body.matchAll(MAP_COMMENT)];
    code = withinLimit(body.replace(MAP_COMMENT, ""));
    const link = response.headers.get("SourceMap") ?? comments.at(-1)?.[1];
    if (link) {
      const base = response.url || script;
      const isInline = link.startsWith("data:");
      const url = isInline ? base : new URL(link, base).href;
      if (urls.isDocument(url)) throw new Error("not a map");
      const init = { cache: "no-cache", redirect: redirectFor(url) } as const;
      const text = isInline ? readDataUrl(link) : await (await get(url, init)).text();
      if (text.length <= MAX_MAP_CHARACTERS) return { script, url, text, code };
    }
  } catch {
    // The panel then shows the place as the browser runs it.
  }
  return { script, url: script, text: "", code };
}
