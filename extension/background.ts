// Looks after the sites that are always captured. It sleeps otherwise, and no record passes through it.

import browser from "webextension-polyfill";
import type { Command, Outcome, SitesChanged } from "./always/messages.js";
import { addSite, hasAccess, reconcile, removeSite } from "./always/registry.js";

let last: Promise<unknown> = Promise.resolve();

/** Runs one change at a time, and tells the panels of the result. */
function inTurn(change: () => Promise<string[]>): Promise<string[]> {
  const turn = last.then(change);
  // The message fails if no panel is open.
  last = turn
    .then((sites) => {
      browser.runtime.sendMessage({ kind: "changed", sites } satisfies SitesChanged).catch(Boolean);
    })
    .catch(Boolean);
  return turn;
}

async function obey(command: Command): Promise<string[]> {
  if (command.kind === "list") return reconcile();
  if (command.kind === "remove") return removeSite(command.origin);
  if (command.kind === "add" || (await hasAccess(command.origin))) return addSite(command.origin);
  const { windowId, index } = await browser.tabs.get(command.tabId);
  const url = `allow.html?${new URLSearchParams({ origin: command.origin })}`;
  await browser.tabs.create({ url, windowId, index: index + 1, openerTabId: command.tabId });
  return reconcile();
}

// An update drops registered scripts, and so can the browser's own.
for (const event of [browser.runtime.onInstalled, browser.runtime.onStartup, browser.permissions.onRemoved]) {
  event.addListener(() => void inTurn(reconcile).catch(console.error));
}

browser.runtime.onMessage.addListener((command: unknown, _sender: unknown, answer: (outcome: Outcome) => void) => {
  inTurn(() => obey(command as Command)).then(
    (sites) => answer({ sites }),
    (error: Error) => answer({ error: error.message }),
  );
  return true;
});
