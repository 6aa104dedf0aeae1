import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { eachBrowser, inChromium, serve, writeFolder } from "../support/index.js";
import {
  clickText,
  copiedBy,
  MESSAGES,
  messages,
  named,
  openApp,
  PRELUDE,
  pick,
  pickFromMore,
  pickFromRecordMenu,
  QUERY,
  withText,
} from "../support/panel.js";
import { importLog, importPresets, mirrorOf, PRESETS, queryOf, submit, toastOf } from "../support/saved.js";

const MUTE = "Mute messages like this";
const SHAPE = named("Shape of the messages");

/** As in a library, one line prints everything. */
const PLAYER = `
  import { configure, getLogger } from "loggrove";
  configure("debug");
  const heard = [];
  getLogger().addHandler({ emit: ({ message }) => heard.push(message) });
  function play(where) {
    for (const [level, text] of [
      ["info", "Loading fragment 1 of " + where.length],
      ["debug", "Loading fragment 22 of " + where.length],
      ["info", "Buffer full in the " + where],
      ["error", "Loading fragment 3 of " + where.length],
    ]) getLogger("player")[level](text);
  }`;
const FILES = {
  "/index.html": '<!doctype html><script src="/page.js"></script><iframe name="ad" src="/frame.html"></iframe>',
  "/frame.html": '<!doctype html><script src="/frame.js"></script>',
  "/page.ts": `${PLAYER} play("top");
    const inWorker = new Promise((resolve) => { new Worker("/worker.js").onmessage = ({ data }) => resolve(data); });
    window.allHeard = async () => [heard, frames.ad.heard, await inWorker];`,
  "/frame.ts": `${PLAYER} play("frame"); window.heard = heard;`,
  "/worker.ts": `${PLAYER} import { connectWorker } from "loggrove/worker";
    const connected = connectWorker();
    play("worker");
    connected.then(() => postMessage(heard));`,
};

async function muteByButton(panel, text) {
  await panel.hover(await withText(panel, MESSAGES, text));
  await panel.click(named(MUTE));
}

const toast = (panel) => expect.poll(() => toastOf(panel));
const savedRules = (page) => expect.poll(async () => (await mirrorOf(page))?.messages);

eachBrowser("one click holds in a minified page, frame and worker, with DevTools closed", async ({ browser, page }) => {
  const site = await serve(FILES, { esbuild: { format: "iife", minify: true, sourcemap: false } });
  await page.goto(site.origin);
  const devtools = await browser.openPanel(page);
  const { panel } = devtools;
  await messages(panel).toHaveLength(12);
  await muteByButton(panel, "Loading fragment 1 of 3");
  await toast(panel).toBe("Muted Loading fragment * of * in player, up to info. Matches 6 records.EditUndo");
  await savedRules(page).toEqual([{ logger: "player", text: "Loading fragment * of *", level: "info" }]);
  await expect.poll(() => page.evaluate(() => indexedDB.databases())).toHaveLength(1);

  await devtools.close();
  const printed = [];
  page.on("console", (message) => printed.push(/(Loading|Buffer).*/.exec(message.text())?.[0]));
  await page.reload();
  const expected = ["top", "frame", "worker"].map((where) => [
    `Buffer full in the ${where}`,
    `Loading fragment 3 of ${where.length}`,
  ]);
  expect(await page.evaluate(() => allHeard())).toEqual(expected);
  await expect.poll(() => printed.filter(Boolean).sort()).toEqual(expected.flat().sort());
});

const SHOP = `configure("debug");
  window.run = () => {
    heard.length = 0;
    for (const item of ["1 fern", "2 ferns", "3 <b>pots</b>"]) getLogger("shop.cart").info("added " + item);
    getLogger("shop.cart").info({ total: 9 });
    return heard;
  };`;
const ALL = ["added 1 fern", "added 2 ferns", "added 3 <b>pots</b>", "{total: 9}"];

eachBrowser("an app that imports only getLogger obeys a saved message rule from its first call", async ({ page }) => {
  const app = `import { getLogger } from "loggrove";
    const log = getLogger("shop.cart");
    window.heard = [];
    log.addHandler({ emit: (record) => heard.push(record.message) });
    log.warn("tick %d", 1);
    log.error("tick %d", 2);
    log.warn("paid");`;
  await page.goto((await serve({ "/app.ts": app }, { esbuild: { minify: true } })).origin);
  await page.evaluate(() => {
    localStorage.loggrove = JSON.stringify({
      version: 1,
      messages: [{ logger: "shop", text: "tick *", level: "warn" }],
    });
  });
  await page.reload();
  expect(await page.evaluate("heard")).toEqual(["tick 2", "paid"]);
});

async function openShop(fixtures) {
  const { panel } = await openApp(fixtures, SHOP);
  await fixtures.page.evaluate(() => run());
  await messages(panel).toEqual(ALL);
  await panel.click(named("Pause"));
  return { panel, heard: () => expect.poll(() => fixtures.page.evaluate(() => run())) };
}

eachBrowser("a shape is edited with its count in view, and a bad one is refused", async (fixtures) => {
  const { panel, heard } = await openShop(fixtures);
  const status = () => expect.poll(async () => (await panel.texts(".dialog [role=status]"))[0]);
  await panel.rightClick(await withText(panel, MESSAGES, "pots"));
  await panel.waitFor(".menu");
  expect((await panel.texts(".menu .label"))[0]).toBe(MUTE);
  await panel.press("Enter");
  await clickText(panel, ".toast button", "Edit");

  await panel.fill(SHAPE, "added * fern");
  await status().toBe("Matches 1 record.");
  await panel.type("/");
  await status().toBe("Matches 0 records.");
  await panel.fill(SHAPE, "* *");
  await panel.press("Enter");
  await status().toBe("A shape needs some fixed text. To silence every message, mute the logger.");
  expect(await panel.texts(".dialog-footer button:enabled")).toEqual(["Cancel", "Mute this logger"]);
  await panel.evaluate((root, css) => {
    root.querySelector(css).value = "x".repeat(1001);
    root.querySelector(css).dispatchEvent(new Event("input"));
  }, SHAPE);
  await status().toContain("at most 1,000 characters, and this has 1,001");
  await panel.fill(SHAPE, "added * fern*");
  await status().toBe("Matches 2 records.");
  await panel.press("Enter");
  await toast(panel).toContain("Muted added * fern* in shop.cart, up to info. Matches 2 records.");
  await heard().toEqual(ALL.slice(2));

  await clickText(panel, "[role=treeitem] .name", "cart");
  await expect
    .poll(() => panel.texts(".message-rules > div"))
    .toEqual([expect.stringMatching(/^added \* fern\* in shop.cart, up to info; [1-9]\d* suppressed$/)]);
  expect((await panel.texts(".logger-details dd"))[1]).toMatch(/^\d+ by message rules$/);
  await panel.click(named("Remove the rule for added * fern*"));
  await heard().toEqual(ALL);
});

inChromium("a mute is undone, and a record without fixed text is offered its line and logger", async (fixtures) => {
  const { panel, heard } = await openShop(fixtures);
  await muteByButton(panel, "pots");
  await heard().not.toContain(ALL[2]);
  expect(await panel.texts(".toast .shape")).toEqual([expect.stringMatching(/^added \*/)]);
  await clickText(panel, ".toast button", "Undo");
  await heard().toEqual(ALL);

  await muteByButton(panel, "total");
  await toast(panel).toContain("Nothing was muted. This message does not start with fixed text");
  expect(await panel.texts(".toast .link")).toEqual(["Mute this line", "Mute this logger"]);
  await clickText(panel, ".toast button", "Mute this line");
  await heard().toEqual(ALL.slice(0, 3));
});

inChromium("message rules travel in a preset and in the copied call, up to their limit", async (fixtures) => {
  const { browser, page } = fixtures;
  const { panel, heard } = await openShop(fixtures);
  await muteByButton(panel, "pots");
  await clickText(panel, ".toast button", "Edit");
  await submit(panel, "Shape of the messages", "added * <b>*");
  await panel.click(PRESETS);
  await submit(panel, "Name of a new preset", "Quiet");
  const call = await copiedBy(panel, () => pick(panel, named("More for Quiet"), "Copy as configure"));
  const other = await browser.newPage((await serve({ "/app.ts": `${PRELUDE}${SHOP}${call}` })).origin);
  expect(await other.evaluate(() => run())).toEqual(ALL.toSpliced(2, 1));
  await other.close();

  const file = JSON.parse((await panel.download(() => pick(panel, named("More for Quiet"), "Export"))).text);
  const { settings } = file.presets[0];
  expect(settings.messages).toEqual([{ logger: "shop.cart", text: "added * <b>*", level: "info" }]);
  settings.messages = Array.from({ length: 1000 }, (_, i) => ({ logger: "shop", text: `added ${i} fern`, level: 20 }));
  await importPresets(panel, `${await writeFolder({ "full.json": JSON.stringify(file) })}/full.json`);
  await panel.click(named("Apply Quiet (2)"));
  await heard().toEqual(ALL.slice(1));
  await panel.click(named("Close"));
  await muteByButton(panel, "pots");
  await toast(panel).toContain("Nothing was muted. The limit of 1,000 message rules is reached.");
  await savedRules(page).toEqual(settings.messages);
});

inChromium("the query completes a shape, and an imported log hides what is muted in it", async (fixtures) => {
  const { page } = fixtures;
  const { panel } = await openApp(fixtures);
  await page.evaluate(() => {
    for (const text of ["took 1 ms\nin all", "it took 2 ms\nin all", "took 30 ms\nin all"]) getLogger("api").info(text);
  });
  await messages(panel).toHaveLength(3);
  const log = await panel.download(() => pickFromMore(panel, "Export as JSON"));
  await panel.fill(QUERY, 'like:"took * m');
  await clickText(panel, "[role=option]", 'like:"took');
  expect(await queryOf(panel)).toBe('like:"took * ms\\nin all"');
  await messages(panel).toEqual([expect.stringContaining("took 1 "), expect.stringContaining("took 30 ")]);
  expect(await panel.texts(`${MESSAGES} mark`)).toContain("took");
  await panel.click(named("Clear the query"));

  await importLog(panel, `${await writeFolder({ "log.jsonl": log.text })}/log.jsonl`);
  await panel.waitFor(".notice");
  await pickFromRecordMenu(panel, "took 30", MUTE);
  await toast(panel).toContain("Matches 2 records.");
  await messages(panel).toEqual([expect.stringContaining("it took 2 ")]);
  expect(await mirrorOf(page)).toBeNull();
});

inChromium(
  "the first release's runtime is said to be too old, and its logger is offered",
  async ({ browser, page }) => {
    const site = await serve({
      "/index.html": `<script src="/runtime.js"></script><script>loggrove.getLogger("shop").warn("tick 1")</script>`,
      "/runtime.js": readFileSync(new URL("../fixtures/format-1/runtime.js", import.meta.url), "utf8"),
    });
    await page.goto(site.origin);
    const { panel } = await browser.openPanel(page);
    await muteByButton(panel, "tick");
    await toast(panel).toContain("Nothing was muted. The app’s copy of Loggrove is too old to mute by message");
    await clickText(panel, ".toast button", "Mute this logger");
    await expect.poll(() => mirrorOf(page)).toMatchObject({ loggers: { shop: { muted: true } } });
    expect(await mirrorOf(page)).not.toHaveProperty("messages");
  },
);
