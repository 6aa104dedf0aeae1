import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { expect } from "vitest";
import { embeddedPanel, inChromium, inWebKit } from "../../support/index.js";
import { MESSAGES, named } from "../../support/panel.js";
import { FIRST, INLINE, startVite, startWebpack, writeApp } from "./servers.js";

const BUTTON = named("Open Loggrove");
const CLOSE = named("Close the panel");
const HOSTILE = `
  body { transform: scale(1); min-height: 200vh; }
  body > :not(main, loggrove-panel), button, [popover], svg { display: none !important; visibility: hidden !important; }
  body > ::before { content: "page" !important; }`;

const page = (scripts) => `<!doctype html><html lang="en"><title>Shop</title>
  <meta name="viewport" content="width=device-width"><style>${HOSTILE}</style>
  <script>${INLINE} window.heard = []; for (const type of ["click", "pointerdown", "keydown"]) addEventListener(type, () => heard.push(type));</script>
  <main><h1>Shop</h1><iframe title="Frame" src="/frame.html"></iframe></main>${scripts}`;
const FRAME = `<!doctype html><html lang="en"><title>Frame</title><script>console.log("framed")</script>`;
/** A row from a frame starts with the frame's label. */
const FRAMED = "frame.htmlframed";

const parts = (page) =>
  expect.poll(() =>
    page.evaluate(() =>
      [document, frames[0]?.document].flatMap((own) =>
        [...(own?.querySelectorAll("loggrove-button, loggrove-panel") ?? [])].map(({ localName }) => localName),
      ),
    ),
  );
const hasLoadedPanel = (page) =>
  page.evaluate(() =>
    performance.getEntriesByType("resource").some(({ name }) => /panel\/parts|loggrove-panel/.test(name)),
  );
const hasFocus = (panel) => panel.evaluate((root) => !!root.activeElement);

async function openAndClose({ page: tab }) {
  const policy =
    "default-src 'self' ws:; script-src 'nonce-abc'; style-src 'nonce-abc'; require-trusted-types-for 'script'";
  const url = await startVite(await writeApp({ "index.html": page(""), "frame.html": FRAME }), {
    html: { cspNonce: "abc" },
    server: { headers: { "content-security-policy": policy } },
  });
  await tab.goto(url);
  await parts(tab).toEqual(["loggrove-button"]);
  expect(await hasLoadedPanel(tab)).toBe(false);
  const panel = await embeddedPanel(tab);
  const messages = () => expect.poll(() => panel.texts(MESSAGES));
  await panel.click(BUTTON);
  await messages().toEqual(expect.arrayContaining([FIRST, FRAMED]));
  await parts(tab).toEqual(["loggrove-panel"]);
  expect([await hasLoadedPanel(tab), await hasFocus(panel), await tab.evaluate(() => heard)]).toEqual([true, true, []]);

  await panel.click(named("Mute console.inline"));
  await expect.poll(() => tab.evaluate(() => localStorage.loggrove)).toContain("inline");
  await tab.evaluate(() => sessionStorage.clear());
  await tab.reload();
  await messages().toContain(FRAMED);
  expect(await panel.texts(MESSAGES)).not.toContain(FIRST);
  expect(await hasFocus(panel)).toBe(false);

  await tab.evaluate(() => document.body.replaceWith(document.createElement("body")));
  await parts(tab).toEqual(["loggrove-panel"]);
  await panel.click(CLOSE);
  await parts(tab).toEqual(["loggrove-button"]);
  expect(await hasFocus(panel)).toBe(true);
  await tab.evaluate(() => document.body.replaceChildren());
  await parts(tab).toEqual(["loggrove-button"]);
  await tab.reload();
  await parts(tab).toEqual(["loggrove-button"]);
  expect(await hasLoadedPanel(tab)).toBe(false);
}

for (const inEngine of [inChromium, inWebKit]) {
  inEngine("Vite: the button opens the panel, which outlasts a reload and a new body", openAndClose);
}

inChromium("webpack: on a phone, the button passes axe, moves aside, and says if it fails", async ({ page: tab }) => {
  const files = { "public/index.html": page('<script src="/main.js"></script>'), "public/frame.html": FRAME };
  const url = await startWebpack(await writeApp({ ...files, "src/index.js": "" }));
  await tab.setViewport({ width: 360, height: 640, isMobile: true, hasTouch: true });
  await tab.goto(url);
  const find = () => tab.waitForSelector("loggrove-button >>> button");
  const box = async () => (await find()).boundingBox();
  expect(await box()).toEqual({ x: 310, y: 426, width: 44, height: 44 });
  expect(await hasLoadedPanel(tab)).toBe(false);

  await tab.evaluate(await readFile(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  for (const value of ["dark", "light"]) {
    await tab.emulateMediaFeatures([{ name: "prefers-color-scheme", value }]);
    const { violations, passes } = await tab.evaluate(() => axe.run({ iframes: false }));
    expect(violations.map(({ id }) => id)).toEqual([]);
    expect(passes.map(({ id }) => id)).toContain("button-name");
  }

  await tab.touchscreen.touchStart(332, 448);
  await tab.touchscreen.touchMove(332, 160);
  await tab.touchscreen.touchEnd();
  await (await find()).press("ArrowDown");
  await tab.reload();
  expect((await box()).y).toBe(160 + 32 - 22);

  await tab.setOfflineMode(true);
  await (await find()).tap();
  await tab.waitForSelector(`loggrove-button >>> [aria-label*="could not be loaded"]`);
  await tab.setOfflineMode(false);
  await (await find()).tap();
  const panel = await embeddedPanel(tab);
  await expect.poll(() => panel.texts(MESSAGES)).toContain(FIRST);
  await (await tab.waitForSelector(`loggrove-panel >>> ${CLOSE}`)).tap();
  await parts(tab).toEqual(["loggrove-button"]);
});
