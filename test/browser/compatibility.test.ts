// What a release left behind, in test/fixtures/format-1. Those files never change; a new format gets its own folder.
import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { eachBrowser, embeddedPanel, inChromium, serve } from "../support/index.js";
import { messages, named, pickFromRecordMenu } from "../support/panel.js";
import { levelOf, mirrorOf, PRESETS, queryOf, SHOP, storedRow } from "../support/saved.js";

const fixture = (name) => readFileSync(new URL(`../fixtures/format-1/${name}`, import.meta.url), "utf8");

/** Runs in the page. */
function restoreDatabase({ name, version, stores }) {
  const opening = indexedDB.open(name, version);
  opening.onupgradeneeded = () => {
    for (const [storeName, { autoIncrement, rows }] of Object.entries(stores)) {
      const store = opening.result.createObjectStore(storeName, { autoIncrement });
      for (const [key, value] of rows) store.put(value, key);
    }
  };
  return new Promise((resolve) => opening.addEventListener("success", () => resolve(opening.result.close())));
}

eachBrowser("the first release's runtime is driven in a page and in a worker", async ({ browser, page }) => {
  const site = await serve({
    "/index.html": `<script src="/runtime.js"></script><script src="/page.js"></script>`,
    "/runtime.js": fixture("runtime.js"),
    "/page.js": `const { getLogger } = loggrove;
      getLogger("shop").debug("first call");
      const worker = new Worker("/worker.js");
      function say(text) { getLogger("shop").debug(text, new Map([[1, 2]])); }`,
    "/worker.js": `importScripts("/runtime.js");
      loggrove.connectWorker();
      loggrove.getLogger("shop.search").debug("worker's first call");
      loggrove.getLogger("shop.search").warn("worker started");`,
    "/today.ts": `import { getLogger } from "loggrove"; getLogger("shop").debug("from today's copy");`,
  });
  await page.goto(site.origin);
  const { panel } = await browser.openPanel(page);
  await messages(panel).toEqual(["worker.jsworker started"]);
  await panel.select(named("Level of shop"), "debug");
  await expect.poll(() => levelOf(page, "shop")).toBe(10);
  await panel.click(named("Clear records"));
  await page.reload();
  await messages(panel).toEqual(["first call", "worker.jsworker's first call", "worker.jsworker started"]);

  await panel.click(named("Clear records"));
  await page.evaluate(() => say("added"));
  await pickFromRecordMenu(panel, "added", "Mute this line");
  await expect.poll(() => mirrorOf(page)).toHaveProperty("sites");
  await page.evaluate(`say("muted"); import("/today.js").then(() => {})`);
  await messages(panel).toEqual(["added Map(1) {1 => 2}", "from today's copy"]);
});

inChromium("the mirrors of format 1 hold in a page and in a worker", async ({ page }) => {
  const answers = `[["shop", 10], ["shop", 5], ["vendor", 50], ["vendor.auth", 30], ["a.poll", 15], ["metrics", 25]]
    .map(([name, level]) => getLogger(name).isEnabled(level))
    .concat(explain("shop", "error").handlers)`;
  const imports = `import { defineLevels, explain, getLogger } from "loggrove"; defineLevels({ verbose: 15 });`;
  const site = await serve({
    "/app.ts": `${imports} window.answers = ${answers};`,
    "/worker.ts": `${imports} import { connectWorker } from "loggrove/worker";
      connectWorker().then(() => postMessage(${answers}));`,
  });
  await page.goto(site.origin);
  await page.evaluate((text) => localStorage.setItem("loggrove", text), fixture("mirror.json"));
  await page.evaluate(restoreDatabase, JSON.parse(fixture("worker-mirror-database.json")));
  await page.reload();
  const expected = [true, false, false, true, true, true];
  expect(await page.evaluate("answers")).toEqual(expected);
  const inWorker = () =>
    new Promise((resolve) => {
      new Worker("/worker.js", { type: "module" }).onmessage = ({ data }) => resolve(data);
    });
  expect(await page.evaluate(inWorker)).toEqual(expected);
});

inChromium("a panel database of format 1 opens whole, and stays whole after a change", async ({ page }) => {
  const site = await serve({
    "/app.ts": `${SHOP} import { mountPanel } from "loggrove/panel"; window.mount = mountPanel;`,
  });
  const database = JSON.parse(fixture("panel-database.json"));
  const [entry] = database.stores.origins.rows;
  entry[0] = site.origin;
  await page.goto(site.origin);
  await page.evaluate(restoreDatabase, database);
  await page.evaluate(() => void mount());
  const panel = await embeddedPanel(page);
  await expect.poll(() => mirrorOf(page)).toEqual(JSON.parse(fixture("mirror.json")));
  expect([await panel.texts(PRESETS), await queryOf(panel)]).toEqual([["Cart"], "logger:shop"]);
  await panel.waitFor(".timeline");

  await panel.click(named("Mute shop.cart"));
  const { settings } = entry[1];
  const loggers = { ...settings.loggers, "shop.cart": { muted: true } };
  await expect
    .poll(() => storedRow(panel, site.origin))
    .toEqual({ ...entry[1], settings: { ...settings, loggers, updatedAt: expect.any(Number) } });
});

inChromium("a storeHandler database of format 1 is read whole, and added to", async ({ page }) => {
  const site = await serve({
    "/app.ts": `${SHOP} import { storeHandler } from "loggrove/store"; window.storeHandler = storeHandler;`,
  });
  await page.goto(site.origin);
  await page.evaluate(restoreDatabase, JSON.parse(fixture("store-database.json")));
  const [before, after] = await page.evaluate(async () => {
    const store = storeHandler();
    const before = await store.read();
    getLogger().addHandler(store);
    getLogger("shop").error("today");
    return [before, await store.read()];
  });
  expect(before).toBe(fixture("store-log.jsonl"));
  expect(after.split("\n")).toEqual(expect.arrayContaining([...before.split("\n"), expect.stringContaining("today")]));
});
