// Firefox takes a request for access only from a click in a page of the extension, and a panel is not one.

import browser from "webextension-polyfill";
import { isWebOrigin } from "../runtime/common/web-origin.js";
import { permissionsFor } from "./always/access.js";
import { send } from "./always/messages.js";

const origin = new URLSearchParams(location.search).get("origin");
const element = (id: string): HTMLElement => document.getElementById(id) as HTMLElement;

async function closeTab(): Promise<void> {
  await browser.tabs.remove((await browser.tabs.getCurrent()).id as number);
}

async function allow(): Promise<void> {
  if (!isWebOrigin(origin)) throw new Error("This page’s address names no site. Open it from the Loggrove panel.");
  if (await browser.permissions.request(permissionsFor(origin, "firefox"))) await send({ kind: "add", origin });
  await closeTab();
}

element("origin").textContent = origin;
element("cancel").onclick = closeTab;
element("allow").onclick = () =>
  allow().catch((error: Error) => {
    element("problem").textContent = error.message;
  });
