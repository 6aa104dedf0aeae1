import type { FetchedMap } from "./protocol.js";

const MAX_MAP_CHARACTERS = 64 * 2 ** 20;
const PATIENCE_MS = 20_000;

async function get(url: string, cache: RequestCache): Promise<Response> {
  if (!/^(https?|blob):/.test(url)) throw new Error("not on the web");
  const response = await fetch(url, { cache, signal: AbortSignal.timeout(PATIENCE_MS) });
  if (!response.ok) throw new Error(response.statusText);
  return response;
}

/** Not `fetch`, which a content security policy would refuse. */
function readDataUrl(url: string): string {
  const comma = url.indexOf(",");
  const body = decodeURIComponent(url.slice(comma + 1));
  if (!url.slice(0, comma).endsWith(";base64")) return body;
  return new TextDecoder().decode(Uint8Array.from(atob(body), (character) => character.charCodeAt(0)));
}

/** Runs in the page, so that a map is fetched only as the page itself could. It never rejects. */
export async function fetchMap(script: string): Promise<FetchedMap> {
  try {
    // The cached script is the one that is running, even if the file has changed since.
    const response = await get(script, "force-cache");
    const comments = [...(await response.text()).matchAll(/\/\/[#@] sourceMappingURL=(\S+)[ \t\r]*$/gm)];
    const link = response.headers.get("SourceMap") ?? comments.at(-1)?.[1];
    if (link) {
      const isInline = link.startsWith("data:");
      const url = isInline ? script : new URL(link, script).href;
      const text = isInline ? readDataUrl(link) : await (await get(url, "no-cache")).text();
      if (text.length <= MAX_MAP_CHARACTERS) return { script, url, text };
    }
  } catch {
    // The panel then shows the place as the browser runs it.
  }
  return { script, url: script, text: "" };
}
