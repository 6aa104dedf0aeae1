// The extension's access to sites, through the private API behind chrome://extensions.
import type { Page } from "puppeteer-core";
import { patternOf } from "../../extension/always/access.js";
import { callRemote, until } from "./remote.js";
import type { SiteAccess } from "./types.js";

// biome-ignore lint/suspicious/noExplicitAny: the private API has no published types
type Internal = any;

export function chromiumAccess(id: string, newPage: (url: string) => Promise<Page>): SiteAccess {
  const inPage = async <A extends unknown[], T>(url: string, fn: (chrome: Internal, ...args: A) => T, ...args: A) => {
    const page = await newPage(url);
    try {
      return await callRemote<Awaited<T>>((expression) => page.evaluate(expression), fn, args, "chrome");
    } finally {
      await page.close();
    }
  };
  const manage = (method: string, ...args: unknown[]) =>
    inPage("chrome://extensions", (chrome, name, list) => chrome.developerPrivate[name](...list), method, args);
  return {
    async grant(origin, ask) {
      // The prompt is a native dialog, out of reach. Chromium skips it for a site that was allowed beforehand.
      await manage("addHostPermission", id, patternOf(origin, "chromium"));
      await ask();
    },
    decline: () => Promise.reject(new Error("Chromium's prompt cannot be answered by a test.")),
    revoke: (origin) => manage("removeHostPermission", id, patternOf(origin, "chromium")),
    read: () => until("the extension's page", () => inPage(`chrome-extension://${id}/allow.html`, readAccess)),
  };
}

async function readAccess({ permissions, scripting }: Internal) {
  const granted = await permissions.getAll();
  const scripts: unknown[] = (await scripting?.getRegisteredContentScripts()) ?? [];
  const all: string[] = [...granted.permissions, ...granted.origins];
  return { granted: all.filter((name) => name !== "devtools"), scripts: scripts.length };
}
