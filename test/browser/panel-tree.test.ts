import { expect } from "vitest";
import { eachBrowser, inChromium } from "../support/index.js";
import { clickText, messages, named, openApp } from "../support/panel.js";

const listed = (panel) =>
  expect.poll(() =>
    panel.evaluate((root) => [...root.querySelectorAll("[role=treeitem]")].map((item) => item.ariaLabel)),
  );

eachBrowser("a logger's details say why a call is missing, and lift the block", async (fixtures) => {
  const { page, browser } = fixtures;
  const { panel, devtools } = await openApp(
    fixtures,
    `configure("shop=info, -shop.db"); window.log = getLogger("shop.db"); log.addFilter(() => true);`,
  );
  await panel.click(`${named("shop.db")} .name`);
  await page.evaluate(() => [log.debug("one"), log.debug("two"), log.warn("three")]);
  const { reason } = await page.evaluate(() => explain("shop.db", "debug"));
  await expect
    .poll(() => panel.texts(".logger-details dd"))
    .toEqual([
      'info, set on "shop" in code; muted, set on "shop.db" in code',
      "2 at debug, 1 at warn",
      expect.stringMatching(/^3 calls kept, back to .*Show suppressed calls$/),
      expect.stringMatching(/^consoleon root.*spyon root/),
      "1 on this logger",
      `${reason}Let them through`,
    ]);
  expect(await panel.texts(`${named("shop")} .counts`)).toEqual(["0 records and 3 suppressed calls in this subtree"]);

  await clickText(panel, "button", "Let them through");
  await page.waitForFunction(() => log.isEnabled("debug"));
  await page.evaluate(() => log.debug("seen"));
  await messages(panel).toEqual(["one", "two", "three", "seen"]);

  await panel.select(named("Level of handler console"), "off");
  await panel.select(named("Level of handler spy"), "error");
  await page.waitForFunction(() => !explain("shop.db", "warn").delivered);
  await page.evaluate(() => [log.warn("quiet"), log.error("loud")]);
  await messages(panel).toEqual(["one", "two", "three", "seen", "quiet", "loud"]);
  expect(await page.evaluate(() => heard)).toEqual(["seen", "loud"]);
  await expect.poll(() => panel.texts(".explanation")).toEqual([expect.stringContaining("no handler takes it")]);

  await page.evaluate(() => disable("debug"));
  await expect.poll(() => panel.texts(".explanation")).toEqual([expect.stringContaining("only enable() lifts it")]);
  if (browser.name !== "chromium") return;
  // The Console is at its default levels, which hide `console.debug`.
  await expect.poll(async () => (await devtools.consoleRows()).map(({ text }) => text)).toEqual(["debug shop.db seen"]);
});

inChromium(
  "rules for patterns and unloaded loggers are listed, apply, and can be reset and undone",
  async (fixtures) => {
    const { page } = fixtures;
    const { panel } = await openApp(fixtures, `getLogger("shop");`);
    const add = async (name, effect) => {
      await panel.fill(named("Logger or pattern"), name);
      await panel.select(named("Effect of the rule"), effect);
      await clickText(panel, "button", "Add");
    };
    const state = () =>
      expect.poll(() =>
        page.evaluate(() => [explain("lazy.page", "debug"), explain("a.poll", "error")].map((e) => e.delivered)),
      );
    await panel.click(named("Rules"));
    await clickText(panel, "button", "Add");
    await panel.waitFor(".problem");
    await add("lazy.page", "debug");
    await add("**.poll", "-");
    await expect.poll(() => panel.texts(".list li")).toEqual(["lazy.page not loaded debug", "**.poll pattern muted"]);
    await state().toEqual([true, false]);
    await clickText(panel, "button", "Reset all");
    await state().toEqual([false, true]);
    await clickText(panel, "button", "Undo");
    await state().toEqual([true, false]);
    await panel.press("Escape");

    await listed(panel).toEqual(["root", "lazy", "lazy.page", "shop"]);
    expect(await panel.texts(".unseen")).toHaveLength(2);
    await page.evaluate(() => getLogger("lazy.page").debug("loaded"));
    await messages(panel).toEqual(["loaded"]);
    expect(await panel.texts(".unseen")).toEqual([]);
  },
);

inChromium("a tree of 10,000 loggers is virtualised, searched and sorted by noise", async (fixtures) => {
  const { page } = fixtures;
  const { panel } = await openApp(fixtures, `getLogger("app"); for (let i = 0; i < 1e4; i++) getLogger("many.n" + i);`);
  await listed(panel).toEqual(["root", "app", "many"]);
  await panel.click(`${named("many")} .twisty`);
  await panel.waitFor(named("many.n0"));
  await panel.press("End");
  await panel.waitFor(named("many.n9999"));
  expect((await panel.texts("[role=treeitem]")).length).toBeLessThan(60);

  await panel.fill(named("Find a logger"), "N777");
  await listed(panel).toHaveLength(13);
  await page.evaluate(() => [getLogger("many.n7775").warn("a"), getLogger("many.n7775").warn("b")]);
  await panel.waitFor(`${named("many.n7775")} .records-count[data-text="2"]`);
  await panel.waitFor(`${named("many.n7775")} .activity path[d^="M"]`);
  await panel.click(named("Sort by noise"));
  await listed(panel).toSatisfy((names) => names.slice(0, 4).join() === "root,many,many.n7775,many.n777");
  await panel.click(named("Sort by noise"));
});
