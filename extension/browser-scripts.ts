import { type BrowserScripts, canonicalUrl } from "../devtools-panel/host.js";
import { devtools, type Resource } from "./callback-api.js";

/** The type of a source that DevTools have found through a map. */
const ORIGINAL = "sm-script";

/** Chromium only. */
export function createBrowserScripts(): BrowserScripts {
  const { inspectedWindow } = devtools;
  // A resource is only a handle on its URL, so one that is kept still gives the latest text.
  let known = new Map<string, Resource>();
  let listing: Promise<Resource[]> | undefined;
  const list = (): Promise<Resource[]> => {
    listing ??= new Promise<Resource[]>((resolve) => inspectedWindow.getResources?.(resolve)).then((resources) => {
      listing = undefined;
      // A script that the agent has fetched for its map is listed as a fetch from then on.
      const scripts = resources.filter(({ type = "" }) => ["script", "fetch", ORIGINAL].includes(type));
      known = new Map(scripts.map((script) => [canonicalUrl(script.url), script]));
      return scripts;
    });
    return listing;
  };
  return {
    list: async () => (await list()).map(({ url, type }) => ({ url, isOriginal: type === ORIGINAL })),
    async read(given) {
      const url = canonicalUrl(given);
      // A list that is on its way may be from before the script.
      if (!known.has(url)) await listing;
      if (!known.has(url)) await list();
      const resource = known.get(url);
      return resource && new Promise((resolve) => resource.getContent((text) => resolve(text ?? undefined)));
    },
    onAdded: (listener) => inspectedWindow.onResourceAdded?.addListener(({ url }) => listener(canonicalUrl(url))),
  };
}
