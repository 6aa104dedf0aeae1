// The extension's access to sites, through Firefox's own prompt and its store of permissions.
import { patternOf } from "../../extension/always/access.js";
import type { Panel } from "./panel.js";
import { until } from "./remote.js";
import type { SiteAccess } from "./types.js";

// biome-ignore lint/suspicious/noExplicitAny: Firefox's privileged objects have no published types
type Internal = any;
declare const ChromeUtils: Internal;

/** Runs a function in the browser's own window. Its first argument is the value of the expression `first`. */
export type InChrome = <A extends unknown[], T>(
  first: string,
  fn: (first: Internal, ...args: A) => T,
  ...args: A
) => Promise<Awaited<T>>;

/** `tab` drives whichever tab is selected. */
export function firefoxAccess(id: string, inChrome: InChrome, tab: Panel): SiteAccess {
  const extension = `WebExtensionPolicy.getByID(${JSON.stringify(id)}).extension`;
  const isAsking = () => inChrome("gBrowser", ({ currentURI }) => currentURI.filePath === "/allow.html");
  const answer = (button: string) => async (_origin: string, ask: () => Promise<void>) => {
    await ask();
    await until("the page that asks", isAsking);
    await until("it to load", () => tab.evaluate(() => document.readyState === "complete").catch(() => false));
    await tab.click("#allow");
    await until("the prompt", () => inChrome("PopupNotifications", pressButton, button));
    await until("the page that asks to close", async () => !(await isAsking()));
  };
  return {
    grant: answer("button"),
    decline: answer("secondaryButton"),
    revoke: (origin) => inChrome(extension, revoke, patternOf(origin, "firefox")),
    read: () => inChrome(extension, readAccess),
  };
}

// The rest runs in Firefox's own window.

function pressButton({ panel }: Internal, button: string): boolean {
  const prompt = panel.querySelector("#addon-webext-permissions-notification");
  if (panel.state !== "open" || !prompt) return false;
  prompt[button].click();
  return true;
}

/** As the switch in about:addons does. */
function revoke(extension: Internal, pattern: string): Promise<void> {
  const { ExtensionPermissions } = ChromeUtils.importESModule("resource://gre/modules/ExtensionPermissions.sys.mjs");
  return ExtensionPermissions.remove(extension.id, { permissions: [], origins: [pattern] }, extension);
}

function readAccess({ activePermissions, registeredContentScripts }: Internal) {
  const all: string[] = [...activePermissions.permissions, ...activePermissions.origins];
  return {
    granted: all.filter((name) => !/^(internal|moz-extension):|^devtools$/.test(name)),
    scripts: registeredContentScripts.size as number,
  };
}
