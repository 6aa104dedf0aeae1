import { parseJson } from "../common/json.js";
import type { FetchedMap } from "../common/protocol.js";
import { fetchScript, withinLimit } from "./map-fetcher.js";
import type { PageUrls } from "./page-urls.js";

/** Finds the modules that webpack ran with `eval`, each a string in one of the page's scripts. */
export class WebpackModules {
  private readonly scripts = new Map<string, ReturnType<typeof fetchScript>>();

  constructor(private readonly urls: PageUrls) {}

  /** The latest code under a `webpack-internal:` name, with its source map inside. It never rejects. */
  async find(name: string): Promise<FetchedMap> {
    const { urls } = this;
    const nothing = { script: name, url: name, text: "" };
    const updates = urls.webpackUpdates();
    // Any of the requests that were missed may have been an update.
    if (urls.hasMissedRequests) return nothing;
    for (const url of new Set([...urls.ownScripts(), ...updates].reverse())) {
      if (!this.scripts.has(url)) this.scripts.set(url, fetchScript(url, urls));
      const script = await this.scripts.get(url)?.catch(() => undefined);
      if (!script && updates.includes(url)) break;
      const code = script && moduleIn(script.body, name);
      if (!code) continue;
      // Where there are hot updates, a module that was in none is still as the page ran it.
      return script.hasOtherSize && !updates.length ? nothing : { ...nothing, code: withinLimit(code) };
    }
    return nothing;
  }
}

/** Each module is one line, like `eval("…//# sourceURL=webpack-internal:///./src/cart.js\n");`. */
function moduleIn(script: string, name: string): string | undefined {
  const at = script.indexOf(`//# sourceURL=${name}\\n`);
  if (at < 0) return;
  const end = script.indexOf("\n", at);
  const line = script.slice(script.lastIndexOf("\n", at) + 1, end < 0 ? undefined : end);
  const code = parseJson(line.slice(line.indexOf('"', line.indexOf("eval(")), line.lastIndexOf('"') + 1));
  return typeof code === "string" ? code : undefined;
}
