import { expect } from "vitest";
import { eachBrowser, embeddedPanel, inChromium, serve } from "../../support/index.js";
import {
  clickText,
  copiedBy,
  MESSAGES,
  messages,
  named,
  openApp,
  PRELUDE,
  pickFromMore,
  pickFromRecordMenu,
  QUERY,
  RECORDS,
  withText,
} from "../../support/panel.js";
import { seriousFaults } from "../../support/serious-faults.js";

const APP = `configure("debug"); getLogger().removeHandler("console"); getLogger().removeHandler("spy");
window.log = getLogger("shop");
window.steps = (from, to) => { for (let i = from; i < to; i++) log[i % 100 === 50 ? "error" : "info"]("step " + i + "."); };`;

const shows = (panel, selector) => expect.poll(() => panel.texts(selector));
const selected = (panel) => shows(panel, ".selected-count");
const current = (panel) => shows(panel, "[data-current] .message");
const step = (panel, number) => withText(panel, MESSAGES, `step ${number}.`);
const placeOf = async (panel, number) =>
  panel.evaluate((root, css) => root.querySelector(css).getBoundingClientRect().top, await step(panel, number));
const numbersIn = (text) => text.split("\n").map((line) => Number(/step (\d+)/.exec(line)?.[1]));
const between = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const selectedText = (panel) => panel.evaluate(() => `${getSelection()}`);

eachBrowser("records are selected and copied, errors are found, and neighbours are shown", async (fixtures) => {
  const { page, browser } = fixtures;
  const { panel } = await openApp(fixtures, APP);
  const copied = () => copiedBy(panel, () => panel.press("Control+c"));
  await page.evaluate(() => steps(0, 300));
  await step(panel, 299);

  // Nothing in the panel has the focus yet.
  await panel.click(".status-bar");
  await panel.evaluate((root) => root.activeElement.blur());
  await panel.press("Control+a");
  await selected(panel).toEqual(["300 selected"]);
  expect(await selectedText(panel)).toBe("");
  await page.evaluate(() => steps(300, 310));
  await step(panel, 309);
  expect(numbersIn(await copied())).toEqual(between(0, 299));

  await panel.press("Home", "ArrowDown", "Shift+ArrowDown", "Shift+ArrowDown");
  await shows(panel, `${RECORDS}[aria-multiselectable=true] [aria-selected=true] .message`).toEqual([
    "step 1.",
    "step 2.",
    "step 3.",
  ]);
  await panel.press("Shift+End");
  await selected(panel).toEqual(["309 selected"]);
  await panel.press("Shift+PageUp", "Shift+Home");
  await selected(panel).toEqual(["2 selected"]);
  await panel.wheel(RECORDS, 100);
  await panel.holdKey("Shift", async () => panel.click(await step(panel, 9)));
  await selected(panel).toEqual(["9 selected"]);
  expect([await selectedText(panel), await panel.texts(".details")]).toEqual(["", []]);
  const json = await copiedBy(panel, () => pickFromRecordMenu(panel, "step 8.", "Copy as JSON"));
  expect(JSON.parse(json).map(({ args }) => args[0])).toEqual(between(1, 9).map((i) => `step ${i}.`));

  await panel.drag(await step(panel, 10), { x: 0.002, y: 0.5 }, { x: 0.5, y: 0.5 });
  expect(await selectedText(panel)).toContain("tep 10.");
  await panel.holdButton(await step(panel, 12), async () => {
    await panel.hover(await step(panel, 14));
    await selected(panel).toEqual(["3 selected"]);
    await panel.hover(".status-bar");
    await step(panel, 70);
  });
  const dragged = numbersIn(await copied());
  expect(dragged.length).toBeGreaterThan(50);
  expect(dragged).toEqual(between(12, 11 + dragged.length));
  expect([await selectedText(panel), await panel.texts(".details")]).toEqual(["", []]);

  await panel.press("Home", "e", "e");
  await current(panel).toEqual(["step 150."]);
  await panel.press("e", "e");
  await shows(panel, ".toast > span").toEqual(["There is no later error. Shift+E goes to earlier ones."]);
  await panel.press("Shift+E");
  await current(panel).toEqual(["step 150."]);

  await panel.fill(QUERY, "x");
  await panel.press("Control+a");
  await panel.type("level:error");
  await messages(panel).toEqual(["step 50.", "step 150.", "step 250."]);
  const before = await placeOf(panel, 150);
  const unmatched = () => shows(panel, "[data-neighbour]:has(.no-match) .message");
  await pickFromRecordMenu(panel, "step 150.", "Show neighbours");
  await unmatched().toEqual([...between(145, 149), ...between(151, 155)].map((i) => `step ${i}.`));
  expect(await placeOf(panel, 150)).toBe(before);
  await shows(panel, ".hidden-count, .status-bar span").toEqual(
    expect.arrayContaining(["307 hidden", "310 records", "10 neighbours"]),
  );
  await panel.click(named("Show later neighbours"));
  await shows(panel, ".neighbour-count").toEqual(["30 neighbours"]);
  await panel.press("n");
  await shows(panel, ".neighbour-count").toEqual(["70 neighbours"]);
  expect(await placeOf(panel, 150)).toBe(before);
  if (browser.name === "chromium") {
    const { text } = await panel.download(() => pickFromMore(panel, "Export as text"));
    expect(numbersIn(text.trim())).toEqual([50, 150, 250]);
    await panel.press("Shift+E", "e", "Shift+ArrowDown");
    await selected(panel).toEqual(["2 selected"]);
    expect(await seriousFaults(panel)).toEqual([]);
    await panel.press("Shift+ArrowUp");
  }
  await panel.press("Shift+N");
  await messages(panel).toEqual(["step 50.", "step 150.", "step 250."]);
  await current(panel).toEqual(["step 150."]);
  expect(await panel.evaluate((root, css) => root.querySelector(css).value, QUERY)).toBe("level:error");
});

inChromium("a time range has neighbours too, and a narrow status bar has room to count them", async (fixtures) => {
  const { page } = fixtures;
  const { panel, devtools } = await openApp(fixtures, APP);
  await devtools.dock("right", 360);
  await page.evaluate(() => {
    const { now } = Date;
    const start = now();
    for (const after of [0, 55_000, 110_000]) {
      Date.now = () => start + after;
      log.info("tick");
    }
    Date.now = now;
  });
  await messages(panel).toEqual(["3tick"]);
  await pickFromMore(panel, "Timeline");
  await panel.drag(named("Time range"), { x: 0.7, y: 0.5 }, { x: 0.2, y: 0.5 });
  await messages(panel).toEqual(["tick"]);
  await pickFromRecordMenu(panel, "tick", "Show neighbours");
  await shows(panel, `${RECORDS} [role=row]`).toEqual(
    [/no match/, /^(?!.*no match)/, /no match/].map((pattern) => expect.stringMatching(pattern)),
  );
  await panel.press("Control+a");
  await selected(panel).toEqual(["3 selected"]);
  expect(
    await panel.evaluate((root) => root.querySelector(".selected-count").getBoundingClientRect().right),
  ).toBeLessThan(360);
  await panel.click(named("Hide all neighbours"));
  await messages(panel).toEqual(["tick"]);
  await panel.waitFor(`${RECORDS}:focus`);
  await pickFromMore(panel, "Timeline");
  await devtools.dock("right");
});

inChromium("more records than can be copied are offered as a file", async (fixtures) => {
  const { page } = fixtures;
  const { panel } = await openApp(fixtures, APP);
  await page.evaluate(() => {
    for (let i = 0; i <= 100_000; i++) log.info("tick");
  });
  await messages(panel).toEqual(["100,001tick"]);
  await panel.click(".status-bar");
  await panel.press("Control+a", "Control+c");
  await shows(panel, ".toast > span").toEqual([expect.stringContaining("The limit is 100,000 records")]);
  const { text } = await panel.download(() => clickText(panel, ".toast button", "Export"));
  expect(text.trim().split("\n")).toHaveLength(100_001);
});

eachBrowser("the embedded panel takes Ctrl+A only while it has the focus", async ({ page }) => {
  const site = await serve({
    "/app.ts": `${PRELUDE} import { mountPanel } from "loggrove/panel"; ${APP}
      document.body.append(Object.assign(document.createElement("h1"), { textContent: "The shop" }));
      window.keys = []; addEventListener("keydown", (event) => event.key === "a" && keys.push(event.defaultPrevented));
      mountPanel(); steps(0, 3);`,
  });
  await page.goto(site.origin);
  const panel = await embeddedPanel(page);
  await messages(panel).toHaveLength(3);
  await page.click("h1");
  await panel.press("Control+a");
  expect([await selectedText(panel), await page.evaluate(() => keys)]).toEqual([
    expect.stringContaining("The shop"),
    [false],
  ]);
  await selected(panel).toEqual([""]);

  await panel.click(".status-bar");
  await panel.press("Meta+a");
  await selected(panel).toEqual(["3 selected"]);
  expect([await selectedText(panel), await page.evaluate(() => keys)]).toEqual(["", [false]]);
  await panel.holdButton(await step(panel, 2), async () => panel.hover(await step(panel, 1)));
  expect(numbersIn(await copiedBy(panel, () => panel.press("Control+c")))).toEqual([1, 2]);

  // In a dialog it selects the dialog's text, and neither the records nor the app.
  await pickFromMore(panel, "Queries and keys");
  await panel.waitFor(".dialog:focus-within");
  await panel.press("Control+a");
  const text = await selectedText(panel);
  expect([text, text.includes("The shop")]).toEqual([expect.stringContaining("Queries and keys"), false]);
  await selected(panel).toEqual(["2 selected"]);
});

inChromium("ranges and the way to errors take in folded groups, wrapped rows and rewound calls", async (fixtures) => {
  const { page } = fixtures;
  const { panel } = await openApp(
    fixtures,
    `${APP} import { captureConsole } from "loggrove/adapters"; captureConsole(); configure("info");`,
  );
  await pickFromMore(panel, "Wrap lines");
  await page.evaluate(() => {
    steps(0, 40);
    log.info("step 40.", "long ".repeat(80));
    log.debug("step 41.");
    log.info("step 42.");
    console.groupCollapsed("step 43.");
    console.error("step 44.");
    console.groupEnd();
  });
  await panel.holdButton(await step(panel, 43), async () => panel.hover(await step(panel, 39)));
  await selected(panel).toEqual(["5 selected"]);
  const before = await placeOf(panel, 39);
  await panel.select(named("Level of shop"), "debug");
  await selected(panel).toEqual(["6 selected"]);
  expect(await placeOf(panel, 39)).toBe(before);
  expect(numbersIn(await copiedBy(panel, () => panel.press("Control+c")))).toEqual(between(39, 44));

  await panel.press("Control+a", "Shift+F10");
  await shows(panel, "[role=menuitem]").toEqual(["Copy as text 45 records", "Copy as JSON 45 records"]);
  await panel.press("Escape", "Home", "e");
  await current(panel).toEqual([expect.stringContaining("step 44.")]);
});
