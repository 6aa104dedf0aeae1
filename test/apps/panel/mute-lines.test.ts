import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { build, preview } from "vite";
import { expect, onTestFinished } from "vitest";
import { eachBrowser, inChromium, serve, writeFolder } from "../../support/index.js";
import { clickText, MESSAGES, named, PRELUDE, pickFromRecordMenu, withText } from "../../support/panel.js";
import { startViteIn } from "../adapters/page.js";
import { published } from "./published.js";

const LOOPBACK = { host: "127.0.0.1", port: 0 };
const HEARTBEAT = 'log.info("heartbeat sent", ++beats);';
const FAILURE = 'log.error("payment failed");';

const cart = (...lines) => `import { getLogger } from "loggrove";
const log = getLogger("shop.cart");
let beats = 0;
export function sync() {
  ${lines.join("\n  ")}
}
export function recalculate() {
  log.info("subtotal");
}
import.meta.hot?.accept();
Object.assign(window, { sync, recalculate, refresh: recalculate, lines: ${lines.length} });`;

function writeShop(files = {}) {
  return writeFolder({
    "package.json": '{ "name": "shop" }',
    "index.html": '<script type="module" src="/src/main.js"></script>',
    "src/main.js": `import "./logging.js"; import "./cart.js";`,
    "src/logging.js": `${PRELUDE} loggrove.configure("info");`,
    "src/cart.js": cart(HEARTBEAT),
    ...files,
  });
}

/** What reaches a handler when the page runs the code, with its digits left out. */
const heard = (page, code) =>
  expect.poll(() => page.evaluate(`heard.length = 0; ${code}; heard.map((text) => text.replace(/ \\d+/, ""))`));

async function expectRules(panel, ...rules) {
  await panel.click(named("Rules"));
  await expect.poll(() => panel.texts(".list li")).toEqual(rules.map((rule) => expect.stringMatching(rule)));
  await panel.click(named("Close"));
}

/** The items for lines and functions in a record's menu, once its script has been read. */
async function expectOffers(panel, message, items) {
  const offers = async () => {
    await panel.rightClick(await withText(panel, MESSAGES, message));
    await panel.waitFor(".menu");
    const texts = await panel.texts(".menu button");
    await panel.press("Escape");
    return texts.filter((text) => /^Mute this (line|function)/.test(text));
  };
  await expect.poll(offers).toEqual(items.map((item) => expect.stringMatching(item)));
}

eachBrowser("a line's mute follows its call through a hot update and a reload", async ({ browser, page }) => {
  const root = await writeShop();
  const edit = async (...lines) => {
    await writeFile(join(root, "src/cart.js"), cart(...lines));
    await expect.poll(() => page.evaluate("window.lines")).toBe(lines.length);
  };
  await page.goto(await startViteIn(root));
  await page.waitForFunction("window.lines");
  const { panel } = await browser.openPanel(page);
  await panel.waitFor(named("Level of shop.cart"));
  await heard(page, "sync()").toEqual(["heartbeat sent"]);
  await pickFromRecordMenu(panel, "heartbeat", "Mute this line");
  await heard(page, "sync()").toEqual([]);

  // The error takes the very line and column that were muted.
  await page.evaluate("window.isFirstLoad = true");
  await edit(FAILURE, HEARTBEAT);
  expect(await page.evaluate("window.isFirstLoad")).toBe(true);
  await heard(page, "sync()").toEqual(["payment failed"]);
  await expectRules(panel, /^cart.js:5 heartbeat sent \* in shop.cart, up to info, now at cart.js:6 muted, \d+ supp/);

  await page.reload();
  await page.waitForFunction("window.lines");
  await expectRules(panel, /matches nothing$/);
  await heard(page, "sync()").toEqual(["payment failed"]);
  await expectRules(panel, /now at cart.js:6 muted, 1 suppressed$/);

  await edit(FAILURE, HEARTBEAT, 'log.info("heartbeat sent", "again");');
  await heard(page, "sync()").toEqual(["payment failed", "heartbeat sent again"]);
  expect(await panel.texts(".notice")).toEqual([expect.stringContaining("It now applies only to cart.js:6")]);
  await expectRules(panel, /^cart.js:6 .* stays on this line/);
});

eachBrowser("after a rebuild with a new hash, Rules says that the file is not loaded", async ({ browser, page }) => {
  const root = await writeShop();
  const rebuild = () => build({ root, logLevel: "silent", build: { sourcemap: true } });
  await rebuild();
  const server = await preview({ root, logLevel: "silent", preview: LOOPBACK });
  onTestFinished(() => server.close());
  await page.goto(server.resolvedUrls.local[0]);
  const { panel } = await browser.openPanel(page);
  await panel.waitFor(named("Level of shop.cart"));
  await heard(page, "sync(); recalculate()").toEqual(["heartbeat sent", "subtotal"]);
  await expectOffers(panel, "subtotal", [/cart.js:8$/, /function recalculate\(\) in cart.js$/]);
  await pickFromRecordMenu(panel, "subtotal", "Mute this function");
  await pickFromRecordMenu(panel, "heartbeat", "Mute this line");
  await heard(page, "sync(); recalculate()").toEqual([]);
  await expectRules(panel, /^recalculate\(\) in cart.js in shop.cart muted, \d+ supp/, /^cart.js:5 .* muted, \d+ supp/);

  await writeFile(join(root, "src/cart.js"), cart(FAILURE, HEARTBEAT));
  await rebuild();
  await page.reload();
  await heard(page, "sync(); recalculate()").toEqual(["payment failed", "heartbeat sent", "subtotal"]);
  const gone = /\/assets\/index-.{8}\.js is not loaded on this page\..* matches nothing$/;
  await expectRules(panel, gone, gone);

  await panel.click(named("Rules"));
  await clickText(panel, ".list button", "Mute it in any file");
  await panel.click(named("Close"));
  await heard(page, "sync()").toEqual(["payment failed"]);
  await expectRules(panel, /^heartbeat sent \* in shop.cart, up to info muted, \d+ suppressed$/, gone, gone);
});

eachBrowser("of a React component's effects, only one with a name of its own is offered", async ({ browser, page }) => {
  const root = await writeShop({
    "src/cart.js": `import { getLogger } from "loggrove";
      import { createElement, useEffect } from "react";
      import { flushSync } from "react-dom";
      import { createRoot } from "react-dom/client";
      const log = getLogger("shop.cart");
      function Cart() {
        useEffect(() => { log.info("subscribed"); });
        useEffect(() => { log.info("measured"); });
        // This is how Next.js compiles those two.
        useEffect({ "Cart.useEffect": () => { log.info("fetched"); } }["Cart.useEffect"]);
        useEffect({ "Cart.useEffect": () => { log.info("focused"); } }["Cart.useEffect"]);
        useEffect(function track() { log.info("tracked"); });
      }
      window.render = () => flushSync(() => createRoot(document.createElement("div")).render(createElement(Cart)));`,
  });
  await page.goto(await startViteIn(root));
  await page.waitForFunction("window.render");
  const { panel } = await browser.openPanel(page);
  await panel.waitFor(named("Level of shop.cart"));
  await heard(page, "render()").toEqual(["subscribed", "measured", "fetched", "focused", "tracked"]);
  await expectOffers(panel, "tracked", [/line/, /function track\(\) in cart.js$/]);
  for (const message of ["subscribed", "fetched"]) {
    await expectOffers(panel, message, [/line/]);
    await pickFromRecordMenu(panel, message, "Mute this line");
  }
  await pickFromRecordMenu(panel, "tracked", "Mute this function");
  await heard(page, "render()").toEqual(["measured", "focused"]);
});

inChromium("muting the line that prints all of Vue's warnings takes only the one", async ({ browser, page }) => {
  const site = await serve({
    "/index.html": '<!doctype html><script src="/vue.js"></script><script type="module" src="/app.js"></script>',
    "/vue.js": published("vue/dist/vue.global.js"),
    "/app.ts": `${PRELUDE} import { captureConsole } from "loggrove/adapters"; captureConsole();
      const Price = { props: { amount: { required: true } }, template: "<b>{{ currency }}</b>" };
      window.render = () => void Vue.createApp(Price).mount(document.createElement("div"));`,
  });
  await page.goto(site.origin);
  const { panel } = await browser.openPanel(page);
  await panel.waitFor(named("Level of console"));
  const [missing, undeclared] = ["Missing required prop", '"currency" was accessed'].map((text) =>
    expect.stringContaining(text),
  );
  await heard(page, "render()").toEqual([missing, undeclared]);
  await pickFromRecordMenu(panel, "Missing required prop", "Mute this line");
  await heard(page, "render()").toEqual([undeclared]);
});
