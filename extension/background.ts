// Looks after the sites that are always captured, and opens tabs for Firefox's panel.
// It sleeps otherwise, and no record passes through it.

import browser from "webextension-polyfill";
import type { Command, Outcome, SitesChanged } from "./always/messages.js";
import { addSite, hasAccess, reconcile, removeSite } from "./always/registry.js";
import { type OpenTab, openTab } from "./open-tab.js";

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
  const url = `allow.html?${new URLSearchParams({ origin: command.origin })}`;
  await openTab(url, command.tabId);
  return reconcile();
}

// An update drops registered scripts, and so can the browser's own.
for (const event of [browser.runtime.onInstalled, browser.runtime.onStartup, browser.permissions.onRemoved]) {
  event.addListener(() => void inTurn(reconcile).catch(console.error));
}

browser.runtime.onMessage.addListener(
  (message: unknown, _sender: unknown, answer: (outcome: Partial<Outcome>) => void) => {
    const command = message as Command | OpenTab;
    const outcome =
      command.kind === "open"
        ? openTab(command.url, command.tabId).then(() => ({}))
        : inTurn(() => obey(command)).then((sites) => ({ sites }));
    outcome.then(answer, (error: Error) => answer({ error: error.message }));
    return true;
  },
);
