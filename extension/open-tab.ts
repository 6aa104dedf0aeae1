// In Firefox a link in a DevTools panel opens no tab, so the background script does it.

import browser from "webextension-polyfill";

export interface OpenTab {
  kind: "open";
  url: string;
  /** The tab that the new one goes beside. */
  tabId: number;
}

/** The panel's side. */
export async function askForTab(url: string): Promise<void> {
  const command: OpenTab = { kind: "open", url, tabId: browser.devtools.inspectedWindow.tabId };
  const { error }: { error?: string } = await browser.runtime.sendMessage(command);
  if (error) throw new Error(error);
}

/** The background script's side. */
export async function openTab(url: string, tabId: number): Promise<void> {
  const { windowId, index } = await browser.tabs.get(tabId);
  await browser.tabs.create({ url, windowId, index: index + 1, openerTabId: tabId });
}
