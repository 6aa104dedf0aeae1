import { readFileSync } from "node:fs";
import { transformSync } from "esbuild";
import { expect } from "vitest";
import { eachBrowser, inChromium, serve } from "../support/index.js";
import { clickText, messages, named, openApp, PRELUDE, pickFromRecordMenu, withText } from "../support/panel.js";
import { mirrorOf } from "../support/saved.js";

const APP = `configure("debug");
const log = getLogger("shop.cart");
function recalculate() {
  log.info("subtotal");
  log.info("tax");
}
function add() {
  log.info("added");
  log.info("tick");
}
window.run = () => { heard.length = 0; recalculate(); add(); return heard; };`;

eachBrowser("a line and a function are muted from a record, in the page and for good", async ({ browser, page }) => {
  // As a dev server does, each load gives the script another query string.
  const index = (_, response) =>
    response
      .setHeader("content-type", "text/html")
      .end(`<script type="module" src="/app.js?t=${Math.random()}"></script>`);
  const site = await serve({ "/index.html": index, "/app.ts": PRELUDE + APP });
  await page.goto(site.origin);
  let devtools = await browser.openPanel(page);
  let { panel } = devtools;
  const heard = () => expect.poll(() => page.evaluate(() => run()));
  await panel.waitFor(named("Level of shop.cart"));
  await heard().toEqual(["subtotal", "tax", "added", "tick"]);
  await expect.poll(() => panel.texts(".site")).toEqual(["app.ts:4", "app.ts:5", "app.ts:8", "app.ts:9"]);

  await pickFromRecordMenu(panel, "tick", "Mute this line");
  await heard().toEqual(["subtotal", "tax", "added"]);
  await clickText(panel, ".toast button", "Undo");
  await heard().toEqual(["subtotal", "tax", "added", "tick"]);
  await panel.click(named("Pause"));
  await pickFromRecordMenu(panel, "tick", "Mute this line");
  await pickFromRecordMenu(panel, "tax", "Mute this function");
  await heard().toEqual(["added"]);

  await devtools.close();
  await page.reload();
  expect(await page.evaluate(() => run())).toEqual(["added"]);

  devtools = await browser.openPanel(page);
  panel = devtools.panel;
  await panel.waitFor(named("Level of shop.cart"));
  await panel.click(named("Clear records"));
  await panel.click(named("Rules"));
  await page.evaluate(() => [run(), run()]);
  await expect
    .poll(() => panel.texts(".list li"))
    .toEqual([
      "app.ts:9 tick in shop.cart, up to info muted, 2 suppressed",
      "recalculate() in app.ts in shop.cart muted, 4 suppressed",
    ]);
  await panel.click(named("Remove the rule for recalculate() in app.ts"));
  await heard().toEqual(["subtotal", "tax", "added"]);
});

inChromium("Rules says when a new build has given a muted name to another function", async ({ browser, page }) => {
  let name = "recalculate";
  const build = (_, response) => {
    const source = `(() => { function ${name}() { log.warn("sum"); } window.run = () => [${name}(), ${name}()]; })();`;
    const { code } = transformSync(source, { minifyIdentifiers: true, sourcemap: "inline", sourcefile: "cart.js" });
    response.setHeader("content-type", "text/javascript").setHeader("cache-control", "no-store").end(code);
  };
  const site = await serve({
    "/index.html": '<script src="/cart.js"></script><script type="module" src="/app.js"></script>',
    "/cart.js": build,
    "/app.ts": `${PRELUDE} window.log = getLogger("shop");`,
  });
  await page.goto(site.origin);
  const { panel } = await browser.openPanel(page);
  await panel.waitFor(named("Level of shop"));
  await page.evaluate(() => run());
  await expect.poll(() => panel.texts(".site")).toEqual(["cart.js:1"]);
  await pickFromRecordMenu(panel, "sum", "Mute this function");
  await expect.poll(async () => (await mirrorOf(page))?.sites).toHaveLength(1);

  name = "charge";
  await page.reload();
  await panel.click(named("Rules"));
  await expect
    .poll(() => page.evaluate(() => run()).then(() => panel.texts(".list li")))
    .toEqual([expect.stringMatching(/^recalculate\(\) in cart.js in shop It now mutes charge\(\) in cart.js\./)]);
});

inChromium(
  "with the first release's runtime, a line's mute is said to go by place alone",
  async ({ browser, page }) => {
    const site = await serve({
      "/index.html": '<script src="/runtime.js"></script><script src="/main.js"></script>',
      "/runtime.js": readFileSync(new URL("../fixtures/format-1/runtime.js", import.meta.url), "utf8"),
      "/main.js": 'const log = loggrove.getLogger("shop"); window.run = () => { log.warn("tick 1"); };',
    });
    await page.goto(site.origin);
    const { panel } = await browser.openPanel(page);
    await panel.waitFor(named("Level of shop"));
    await page.evaluate(() => run());
    await pickFromRecordMenu(panel, "tick", "Mute this line");
    await panel.click(named("Rules"));
    await expect
      .poll(() => page.evaluate(() => run()).then(() => panel.texts(".list li")))
      .toEqual([
        expect.stringMatching(/too old to go by text, so it mutes whatever is on this line\. muted, \d+ supp/),
      ]);
  },
);

inChromium("a record's menu mutes an ancestor, solos, and shows or hides similar messages", async (fixtures) => {
  const { page } = fixtures;
  const { panel } = await openApp(fixtures);
  const logAll = () =>
    page.evaluate(() => {
      heard.length = 0;
      getLogger("vendor.chat.poll").info("polled 3 times");
      getLogger("vendor.ads").info("polled 12 times");
      getLogger("shop").info("paid");
      return heard;
    });
  await logAll();
  await pickFromRecordMenu(panel, "polled 3", "Hide similar messages");
  await messages(panel).toEqual(["paid"]);
  await panel.click(named("Clear the query"));
  await pickFromRecordMenu(panel, "polled 3", "Filter to this logger");
  await messages(panel).toEqual(["polled 3 times"]);
  await panel.click(named("Clear the query"));
  await panel.click(named("Pause"));

  await panel.rightClick(await withText(panel, ".message", "polled 3"));
  await panel.waitFor(".menu");
  expect((await panel.texts(".menu button")).slice(2, 6)).toEqual([
    "Mute this logger vendor.chat.poll",
    "Mute vendor.chat",
    "Mute vendor",
    "Solo vendor.chat.poll",
  ]);
  await clickText(panel, ".menu button", "Mute vendor");
  await expect.poll(logAll).toEqual(["paid"]);
  await pickFromRecordMenu(panel, "polled 12", "Solo");
  await expect.poll(logAll).toEqual(["polled 12 times"]);
});

eachBrowser("a call site and a stack are traced through the source map", async (fixtures) => {
  const { page, browser } = fixtures;
  const { panel, devtools } = await openApp(
    fixtures,
    `${"\n".repeat(8)}function refuse(): Error { return new Error("no stock"); }\nwindow.run = () => getLogger("shop").warn("low", refuse());`,
  );
  await page.evaluate(() => run());
  await expect.poll(() => panel.texts(".site")).toEqual(["app.ts:10"]);
  await panel.click(".message");
  await expect.poll(async () => (await panel.texts(".stack .leaf"))[0]).toBe("at refuse app.ts:9");
  await panel.fill(named("Filter records"), "-file:app.ts:10");
  await messages(panel).toEqual([]);
  await panel.fill(named("Filter records"), "file:app.ts:10");
  await messages(panel).toEqual(["low Error: no stock"]);
  if (browser.name !== "chromium") return;

  await expect.poll(async () => (await devtools.consoleRows()).map(({ source }) => source)).toEqual(["app.ts:10"]);
  await devtools.showPanel();
  await panel.click(".site .site-link");
  await expect.poll(() => devtools.openSource()).toBe("app.ts:10");
});
