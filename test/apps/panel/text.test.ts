import { createColors } from "picocolors";
import { expect } from "vitest";
import { eachBrowser, embeddedPanel, serve } from "../../support/index.js";
import {
  clickText,
  copiedBy,
  MESSAGES,
  messages,
  openApp,
  PRELUDE,
  pickFromMore,
  QUERY,
  RECORDS,
  withText,
} from "../../support/panel.js";
import { seriousFaults } from "../../support/serious-faults.js";

const colours = createColors(true);
const SWATCHES = Object.keys(colours)
  .filter((name) => typeof colours[name] === "function")
  .map((name) => colours[name]("ab"))
  .join(" ");

/** A server to link to, which notes each connection and request. */
async function serveTarget() {
  const target = { ...(await serve({ "/opened": "opened" })), connections: 0, opened: [] };
  target.server.on("connection", () => target.connections++);
  target.server.on(
    "request",
    ({ url, headers }) => url.startsWith("/opened") && target.opened.push([url, headers.referer]),
  );
  return target;
}

async function expectNewTab(browser, page, url) {
  const find = async () => (await browser.puppeteer.pages()).find((tab) => tab.url() === url);
  await expect.poll(async () => !!(await find())).toBe(true);
  const tab = await find();
  expect(await tab.evaluate("opener === null")).toBe(true);
  await tab.close();
  await page.bringToFront();
}

/** The rows that are wholly in view, and whether the list has a gap at either edge. */
function inView(panel) {
  return panel.evaluate((root) => {
    const list = root.querySelector(".records").getBoundingClientRect();
    const rows = [...root.querySelectorAll(".record")].map((row) => {
      const { top, bottom } = row.getBoundingClientRect();
      const number = Number.parseInt(row.querySelector(".message").textContent, 10);
      return {
        number,
        top: Math.round(top - list.top),
        below: Math.round(list.bottom - bottom),
        isSelected: row.ariaSelected === "true",
      };
    });
    const whole = rows.filter(({ top, below }) => top > -1 && below > -1);
    const hasGap = rows[0].top > 1 || rows.at(-1).below > 1;
    return { rows, whole, hasGap, last: whole.at(-1)?.number, selected: whole.find((row) => row.isSelected)?.number };
  });
}

eachBrowser("colours, lines and addresses are drawn, searched, copied and opened", async (fixtures) => {
  const { browser, page } = fixtures;
  const { panel, devtools } = await openApp(fixtures);
  await devtools.dock("bottom", 600);
  const target = await serveTarget();
  const log = (level, ...args) => page.evaluate((level, args) => getLogger("app")[level](...args), level, args);
  const styleOf = async (text, property) =>
    panel.evaluate(
      (root, selector, property) => getComputedStyle(root.querySelector(selector))[property],
      await withText(panel, ".message span", text),
      property,
    );

  await log("info", "\x1b[2Kbuild %s in \x1b[1m", colours.red("failed"), "two\x1b[0m steps\x07");
  await messages(panel).toEqual(["build failed in  two steps\\u0007"]);
  expect([await styleOf("failed", "color"), await styleOf("two", "fontWeight")]).toEqual(["rgb(187, 0, 0)", "700"]);
  await log("info", "first\n    second\n\nfourth");
  await panel.fill(QUERY, '"build failed in"');
  await messages(panel).toHaveLength(1);
  await expect.poll(async () => (await panel.texts(".message mark")).join("")).toBe("build failed in");
  await panel.fill(QUERY, "31m");
  await messages(panel).toEqual([]);
  await panel.click('[aria-label="Clear the query"]');
  await clickText(panel, MESSAGES, "build");
  expect(await copiedBy(panel, () => panel.press("Control+c"))).toContain("app build failed in  two steps");

  expect(await panel.texts(".line-count")).toEqual(["4 lines"]);
  await panel.click(".line-count");
  const expanded = (root) =>
    [...root.querySelectorAll(".expanded .message")].map((m) => [m.textContent, m.offsetHeight]);
  await expect.poll(() => panel.evaluate(expanded)).toContainEqual(["first\n    second\n\nfourth", 4 * 19]);

  await panel.press("Control+l");
  const [short, long] = [target.url("/opened?a=1"), target.url(`/opened?${"b".repeat(60)}`)];
  await log("warn", `see ${colours.cyan(short)}, not javascript:alert(1)`, { long });
  await expect.poll(() => panel.texts("[role=link]")).toEqual([short]);
  await clickText(panel, ".level", "warn");
  await expect.poll(() => panel.texts("[role=link]")).toEqual([short, long]);
  for (const level of ["info", "warn", "error"]) await log(level, SWATCHES);
  await log("info", "\x1b[38;5;226ma\x1b[38;2;0;0;60mb\x1b[30;40mc\x1b[0m\nd");
  await messages(panel).toHaveLength(5);
  if (browser.name === "chromium") {
    await panel.press("ArrowDown");
    expect(await seriousFaults(panel)).toEqual([]);
  }
  await panel.hover(".message [role=link]");
  await clickText(panel, ".main-toolbar button", "Patterns");
  await expect.poll(() => panel.texts(".patterns-pane .shape")).toContain(SWATCHES.replace(/.\[\d+m/g, ""));
  await panel.click('[aria-label="Close Patterns"]');
  expect(target.connections).toBe(0);

  await panel.click(".message [role=link]");
  await expectNewTab(browser, page, short);
  await panel.click(".details .leaf [role=link]");
  await expectNewTab(browser, page, long);
  expect(target.opened).toEqual([short, long].map((url) => [url.replace(target.origin, ""), undefined]));
  expect(await panel.texts(".expanded .level")).toEqual(["warn"]);
});

eachBrowser("the embedded panel opens an address, and wraps rows without losing its place", async (fixtures) => {
  const { browser, page } = fixtures;
  const target = await serveTarget();
  const site = await serve({
    "/app.ts": `${PRELUDE} import { mountPanel } from "loggrove/panel";
      window.errors = [];
      addEventListener("error", ({ message }) => errors.push(message));
      getLogger().removeHandler("console");
      let count = 0;
      window.add = (more) => {
        for (const end = count + more; count < end; count++) getLogger("app").warn(count + " word".repeat((count % 7) * 20));
      };
      mountPanel();`,
  });
  await page.goto(site.origin);
  let panel = await embeddedPanel(page);
  await page.evaluate((url) => getLogger("app").warn(url), target.url("/opened"));
  await panel.click("[role=link]");
  await expectNewTab(browser, page, target.url("/opened"));
  expect(await panel.texts(".expanded")).toEqual([]);
  await pickFromMore(panel, "Wrap lines");
  await panel.waitFor(".wrapping");
  await page.reload();
  panel = await embeddedPanel(page);
  await panel.waitFor(".wrapping");

  const view = () => expect.poll(() => inView(panel));
  await page.evaluate(() => add(5000));
  await view().toMatchObject({ last: 4999, hasGap: false });
  await page.evaluate(() => add(7));
  await view().toMatchObject({ last: 5006, hasGap: false });
  const atTail = (await inView(panel)).whole;
  expect(atTail.length).toBeLessThan(10);

  // Rows come into view that were never on screen, and the others move by just the distance scrolled.
  await panel.evaluate((root) => root.querySelector(".records").scrollBy(0, -150));
  const moved = expect.objectContaining({ number: atTail[0].number, top: atTail[0].top + 150 });
  await view().toMatchObject({ rows: expect.arrayContaining([moved]) });
  const held = (await inView(panel)).whole;
  await page.evaluate(() => add(100));
  await expect.poll(() => panel.texts(".to-tail")).toEqual(["100 new records"]);
  expect((await inView(panel)).whole).toEqual(held);

  await panel.evaluate((root, css) => root.querySelector(css).focus(), RECORDS);
  await panel.press("Home", ...Array(13).fill("ArrowDown"));
  await view().toMatchObject({ selected: 13, last: 13, hasGap: false });
  await panel.press("PageDown");
  await expect.poll(async () => (await inView(panel)).selected).toBeGreaterThan(13);
  expect((await inView(panel)).whole[0].number).toBeLessThanOrEqual(15);
  await panel.press("End");
  await view().toMatchObject({ selected: 5106, last: 5106, hasGap: false });
  await page.evaluate(() =>
    Object.assign(document.querySelector("loggrove-panel").style, { width: "550px", height: "600px" }),
  );
  await panel.waitFor(".stacked");
  await view().toMatchObject({ last: 5106, hasGap: false });
  expect(await page.evaluate(() => errors)).toEqual([]);
});
