import { expect, onTestFinished } from "vitest";
import { startDemo } from "../../../demo/server.js";
import { eachBrowser, inChromium } from "../../support/index.js";
import { MESSAGES, messages, named, openApp, withText } from "../../support/panel.js";

const boxOf = (panel, selector) =>
  panel.evaluate((root, selector) => root.querySelector(selector).getBoundingClientRect().toJSON(), selector);

eachBrowser("in a narrow panel, neither a logger nor a notice moves the row under the pointer", async (fixtures) => {
  const { page } = fixtures;
  const { panel, devtools } = await openApp(fixtures, `configure("debug"); getLogger("shop").info("first");`);
  await devtools.dock("right", 550);
  await panel.waitFor(".stacked");
  const heightOf = (selector) => expect.poll(async () => (await boxOf(panel, selector)).height);
  const topOf = async (selector) => (await boxOf(panel, selector)).top;
  const make = async (...names) => {
    await page.evaluate((names) => void names.map(getLogger), names);
    await panel.waitFor(named(names.at(-1)));
  };
  const point = async (selector) => {
    await panel.hover(selector);
    return topOf(selector);
  };
  await heightOf(".tree").toBe(2 * 22);

  const first = await withText(panel, MESSAGES, "first");
  // Just after a change of size, Chromium may send the pointer's move to another frame.
  await expect.poll(() => point(first).then(() => panel.texts(".tree-pane[data-held]"))).toHaveLength(1);
  let top = await topOf(first);
  await make("ui", "vendor");
  expect(await topOf(first)).toBe(top);
  await panel.hover(".status-bar");
  await heightOf(".tree").toBe(4 * 22);

  top = await point(named("Mute ui"));
  await make("api", "shop.cart");
  expect(await topOf(named("Mute ui"))).toBe(top);
  await panel.hover(".status-bar");
  await expect.poll(() => topOf(named("root"))).toBe(await topOf(".tree"));

  await make(...Array.from({ length: 30 }, (_, i) => `many.${i}`));
  await heightOf(".tree-pane").toBeCloseTo(0.38 * (await boxOf(panel, ".body")).height, 0);

  const addFrame = () =>
    page.evaluate(() => {
      const frame = Object.assign(document.createElement("iframe"), {
        sandbox: "",
        src: `/app.js?frame=${frames.length}`,
      });
      document.body.append(frame);
    });
  top = await topOf(first);
  await addFrame();
  await panel.waitFor(".notice");
  expect(await topOf(first)).toBe(top);
  await panel.click(named("Dismiss this notice"));

  // A full list that follows its tail would move up to make room.
  await page.evaluate(() => Array.from({ length: 100 }, (_, i) => getLogger("shop").info(`line ${i}`)));
  await messages(panel).toContain("line 99");
  const row = await withText(panel, MESSAGES, "line 90");
  top = await point(row);
  await addFrame();
  await panel.waitFor(".notice");
  await panel.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  expect(await topOf(row)).toBe(top);
  await page.evaluate(() => getLogger("shop").info("newest"));
  const newest = await withText(panel, ".record", "newest");
  await expect.poll(async () => (await boxOf(panel, newest)).bottom).toBeCloseTo(await topOf(".notice"), 0);
});

inChromium("what the demo's banner says to mute is on screen, at the right and at the bottom", async (fixtures) => {
  const { browser, page } = fixtures;
  const demo = await startDemo();
  onTestFinished(() => demo.close());
  await page.goto(demo.origin);
  const { panel, dock } = await browser.openPanel(page);
  await withText(panel, MESSAGES, "Recommendations are unavailable");
  const name = await page.$eval(".notice code", (code) => code.textContent);
  for (const [side, size] of [
    ["right", 550],
    ["bottom", 250],
  ]) {
    await dock(side, size);
    await panel.waitFor(side === "right" ? ".stacked" : ".panel:not(.stacked)");
    const [tree, button] = [await boxOf(panel, ".tree"), await boxOf(panel, named(`Mute ${name}`))];
    expect([button.top >= tree.top, button.bottom <= tree.bottom]).toEqual([true, true]);
  }
});
