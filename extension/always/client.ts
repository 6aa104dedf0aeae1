import browser from "webextension-polyfill";
import type { AlwaysCapture } from "../../devtools-panel/host.js";
import { permissionsFor } from "./access.js";
import { type SitesChanged, send } from "./messages.js";

/** The panel's side of the list that the background script keeps. */
export function createAlwaysCapture(): AlwaysCapture {
  return {
    watch(listener) {
      browser.runtime.onMessage.addListener((message: unknown): undefined => {
        const { kind, sites } = message as SitesChanged;
        if (kind === "changed") listener(sites);
      });
      // The list stays empty until a change, whose failure is shown.
      send({ kind: "list" }).then(listener, console.error);
    },
    async add(origin) {
      // Firefox gives a panel no `permissions`, so there a page of the extension asks.
      if (!browser.permissions) {
        const sites = await send({ kind: "ask", origin, tabId: browser.devtools.inspectedWindow.tabId });
        return sites.includes(origin) ? "added" : "asking";
      }
      if (!(await browser.permissions.request(permissionsFor(origin, "chromium")))) return "declined";
      await send({ kind: "add", origin });
      return "added";
    },
    remove: async (origin) => void (await send({ kind: "remove", origin })),
  };
}
