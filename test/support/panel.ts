import { expect } from "vitest";
import { serve } from "./site.js";

export const QUERY = '[aria-label="Filter records"]';
export const RECORDS = '[aria-label="Records"]';
export const MESSAGES = `${RECORDS} .message`;

/** `loggrove` is a global, and `heard` lists what reached a handler. */
export const PRELUDE = `import * as loggrove from "loggrove"; const heard = []; Object.assign(window, loggrove, { heard }); loggrove.getLogger().addHandler({ name: "spy", emit: (record) => heard.push(record.message) });`;

export const named = (label) => `[aria-label=${JSON.stringify(label)}]`;

/** Serves an app, whose first line is the prelude, and opens the panel on it. */
export async function openApp({ browser, page }, code = `configure("debug");`) {
  const site = await serve({ "/app.ts": `${PRELUDE}${code}` });
  await page.goto(site.origin);
  const devtools = await browser.openPanel(page);
  await devtools.panel.waitFor(named("Level of root"));
  return { site, devtools, panel: devtools.panel };
}

export function messages(panel) {
  return expect.poll(() => panel.texts(MESSAGES));
}

/** A selector for the last element that matches and holds the text. */
export async function withText(panel, selector, text) {
  const mark = `${Math.random()}`;
  await panel.waitFor(
    (root, selector, text, mark) => {
      const element = [...root.querySelectorAll(selector)].findLast((node) => node.textContent.includes(text));
      element?.setAttribute("data-found", mark);
      return !!element;
    },
    selector,
    text,
    mark,
  );
  return `[data-found="${mark}"]`;
}

export async function clickText(panel, selector, text) {
  await panel.click(await withText(panel, selector, text));
}

/** Opens a button's menu, and clicks the item whose label starts with the text. */
export async function pick(panel, button, label) {
  await panel.click(button);
  const place = await panel.waitFor((root, label) => {
    const items = [...(root.querySelector("[role=menu]")?.children ?? [])];
    return items.findIndex((item) => item.textContent.startsWith(label)) + 1;
  }, label);
  await panel.click(`[role=menu] > :nth-child(${place})`);
}

export const pickFromMore = (panel, label) => pick(panel, named("More"), label);

export async function pickFromRecordMenu(panel, message, item) {
  await panel.rightClick(await withText(panel, MESSAGES, message));
  await clickText(panel, ".menu button", item);
}

/** Runs the action, and gives the text that it put on the clipboard. */
export async function copiedBy(panel, action) {
  await panel.evaluate(() => {
    window.copied = undefined;
    addEventListener("copy", (event) => Object.assign(window, { copied: event.clipboardData.getData("text/plain") }));
  });
  await action();
  return panel.waitFor(() => window.copied);
}
