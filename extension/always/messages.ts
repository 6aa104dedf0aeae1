import browser from "webextension-polyfill";

/** What a panel, or the page that asks for access, wants of the background script. */
export type Command =
  | { kind: "list" }
  | { kind: "add"; origin: string }
  | { kind: "remove"; origin: string }
  /** Adds the site if access is granted, and else opens the page that asks for it beside that tab. */
  | { kind: "ask"; origin: string; tabId: number };

export type Outcome = { sites: string[]; error?: undefined } | { error: string };

/** The background script tells every open panel when the list changes. */
export interface SitesChanged {
  kind: "changed";
  sites: string[];
}

/** Resolves to the sites that are always captured from now on. */
export async function send(command: Command): Promise<string[]> {
  const outcome: Outcome | undefined = await browser.runtime.sendMessage(command);
  if (!outcome || outcome.error !== undefined) throw new Error(outcome?.error ?? "The extension did not answer.");
  return outcome.sites;
}
