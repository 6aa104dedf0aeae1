import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect } from "vitest";
import { eachBrowser, inChromium, writeFolder } from "../support/index.js";
import { clickText, messages, named, openApp, pickFromMore, QUERY } from "../support/panel.js";
import { importLog, mirrorOf } from "../support/saved.js";

const PATTERNS = named("Patterns");
const rowAt = (place: number) => `${PATTERNS} .pattern:nth-child(${place})`;

/** Each line is logged as many times as its number says. */
const APP = `configure("trace");
const [player, shop] = [getLogger("player"), getLogger("shop")];
const lines = [
  [7, (i) => player.info("Loading fragment %d of level %d", i, i % 2)],
  [6, (i) => player.debug("buffered " + i + ".5 s")],
  [5, (i) => shop.info("user " + ["ann", "bea", "cyd", "dov", "eli"][i] + " logged in")],
  [4, (i) => shop.debug("GET /api/items/" + i + "?page=" + i)],
  [3, (i) => shop.warn("<b>slow</b> render", { ms: i })],
  [2, () => shop.info("connected")],
  [1, () => shop.info("disconnected")],
];
window.run = () => { for (const [times, log] of lines) for (let i = 0; i < times; i++) log(i); };`;

const SHAPES = [
  "Loading fragment * of level *",
  "buffered * s",
  "user * logged in",
  "GET /api/items/*?*",
  "<b>slow</b> render",
  "connected",
  "disconnected",
];

async function openPatterns(fixtures) {
  const opened = await openApp(fixtures, APP);
  const { panel, devtools } = opened;
  await devtools.dock("bottom", 560);
  await fixtures.page.evaluate(() => run());
  // The tests of a file share the panel's preferences.
  if (!(await panel.texts(PATTERNS)).length) await clickText(panel, ".main-toolbar button", "Patterns");
  const column = (name: string) => expect.poll(() => panel.texts(`${PATTERNS} .${name}`));
  await column("text").toEqual(SHAPES);
  return { ...opened, column };
}

const heardAfter = (page, code: string) => page.evaluate(`heard.length = 0; ${code}; [...new Set(heard)]`);

eachBrowser("five clicks in Patterns mute the five noisiest messages, and no row moves meanwhile", async (fixtures) => {
  const { page } = fixtures;
  const { panel, column } = await openPatterns(fixtures);
  await column("count").toEqual(["7", "6", "5", "4", "3", "2", "1"]);
  await column("level").toEqual(["info", "debug", "info", "debug", "warn", "info", "info"]);

  for (let place = 1; place <= 5; place++) {
    await panel.click(`${rowAt(place)} .mute`);
    await page.evaluate(() => {
      for (let i = 0; i < 10; i++) getLogger("shop").info("disconnected");
    });
  }
  await column("count").toEqual(["7", "6", "5", "4", "3", "2", "51"]);
  await column("state").toEqual(Array(5).fill("muted"));
  await expect.poll(() => heardAfter(page, "run()")).toEqual(["connected", "disconnected"]);
  await column("state").toEqual(Array(5).fill(expect.stringMatching(/^muted, \d+ suppressed$/)));
  expect(await heardAfter(page, `getLogger("player").warn("Loading fragment 1 of level 1")`)).toHaveLength(1);
  // The row now has a level that its rule does not silence.
  await expect.poll(() => panel.texts(`${rowAt(1)} .about`)).toEqual([expect.stringMatching(/^warn player\s*$/)]);

  await panel.click(`${rowAt(2)} .mute[aria-pressed=true]`);
  await expect.poll(() => heardAfter(page, `getLogger("player").debug("buffered 1 s")`)).toHaveLength(1);
  await panel.hover(QUERY);
  await expect.poll(() => panel.texts(`${rowAt(1)} .text`)).toEqual(["disconnected"]);
});

eachBrowser("Patterns follows the query and the time range, and works without a mouse", async (fixtures) => {
  const { page } = fixtures;
  const { panel, column } = await openPatterns(fixtures);
  await panel.fill(QUERY, "logger:player");
  await column("text").toEqual(SHAPES.slice(0, 2));
  await panel.fill(QUERY, "");
  await column("text").toEqual(SHAPES);

  const focused = () => panel.evaluate((root) => root.activeElement.ariaLabel);
  for (let presses = 0; presses < 25 && (await focused()) !== "Patterns"; presses++) await panel.press("Tab");
  await panel.press("h");
  await column("text").toEqual(SHAPES.slice(1));
  await panel.press("End", "ArrowUp", "m");
  // A call that came before the mute would be recorded, and change the order below.
  await expect.poll(async () => (await mirrorOf(page))?.messages).toMatchObject([{ text: "connected" }]);
  expect(await heardAfter(page, `getLogger("shop").info("connected")`)).toEqual([]);
  await panel.press("Home", "ArrowDown", "Enter");
  await column("text").toEqual(["user * logged in"]);
  await messages(panel).toEqual(["ann", "bea", "cyd", "dov", "eli"].map((name) => `user ${name} logged in`));
  await panel.press("s");
  await expect.poll(async () => (await panel.texts(`${PATTERNS} .text`)).sort()).toEqual(SHAPES.slice(1).sort());

  await panel.fill(QUERY, "");
  await page.evaluate(() => {
    const now = Date.now;
    Date.now = () => now() + 60_000;
    getLogger("shop").info("a minute later");
  });
  await column("text").toContain("a minute later");
  await pickFromMore(panel, "Timeline");
  await panel.evaluate((root) => root.querySelector(".lanes").focus());
  await panel.press("ArrowRight");
  await column("text").toEqual(SHAPES);
  await pickFromMore(panel, "Timeline");
  await column("text").toContain("a minute later");

  await panel.click(named("Close Patterns"));
  await expect.poll(() => panel.texts(PATTERNS)).toEqual([]);
});

inChromium("Patterns groups an imported log, whose rows can be hidden but not muted", async (fixtures) => {
  const { panel, column } = await openPatterns(fixtures);
  const { text } = await panel.download(() => pickFromMore(panel, "Export as JSON Lines"));
  const path = join(await writeFolder(), "log.jsonl");
  await writeFile(path, text);
  await panel.click(named("Clear records"));
  await column("nothing").toEqual(["There are no records on show to group."]);

  await importLog(panel, path);
  await column("text").toEqual(SHAPES);
  await column("mute").toEqual([]);
  await panel.click(named("Hide messages like buffered * s"));
  await panel.click(named("Show only messages like connected"));
  await column("text").toEqual(["connected"]);
  await messages(panel).toEqual([expect.stringMatching(/^2\s*connected$/)]);
  await panel.click(named("Close Patterns"));
});
