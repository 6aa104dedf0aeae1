import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { expect } from "vitest";
import { eachBrowser, inChromium, serve } from "../support/index.js";
import { clickText, messages, named, openApp, pickFromMore, QUERY, withText } from "../support/panel.js";

const APP = `configure("trace"); window.run = () => {
  for (const level of ["trace", "debug", "info", "warn", "error"]) getLogger("shop." + level).with({ on: true })[level](level, { id: 1, text: "a", none: null });
  for (let i = 0; i < 2; i++) getLogger("vendor").error(new Error("failed", { cause: 1 }));
};`;

eachBrowser("the tree, the records and their menus work without a mouse", async (fixtures) => {
  const { page } = fixtures;
  const { panel } = await openApp(fixtures, APP);
  const focused = () => panel.evaluate((root) => root.activeElement.ariaLabel);
  const tabTo = async (label, key = "Tab") => {
    for (let presses = 0; presses < 20 && (await focused()) !== label; presses++) await panel.press(key);
    expect(await focused()).toBe(label);
  };
  const enabled = (name) => expect.poll(() => page.evaluate((name) => getLogger(name).isEnabled("error"), name));
  await page.evaluate(() => run());
  await messages(panel).toHaveLength(6);

  await panel.click(QUERY);
  await tabTo("Loggers");
  await panel.press("ArrowDown", "ArrowLeft", "m");
  await enabled("shop.info").toBe(false);
  await panel.waitFor(`${named("shop")}[aria-expanded=false]`);
  await panel.press("Delete");
  await enabled("shop.info").toBe(true);
  await panel.press("s");
  await enabled("vendor").toBe(false);
  await panel.press("Control+z");
  await enabled("vendor").toBe(true);
  await tabTo("Level of shop");
  await panel.press("o");
  await enabled("shop").toBe(false);

  await tabTo("Records");
  await panel.press("Home", "ArrowDown", "ArrowRight");
  await expect.poll(() => panel.texts(".details .leaf")).toEqual(["id: 1", 'text: "a"', "none: null", "on: true"]);
  await panel.press("End", "Shift+F10");
  await panel.waitFor(".menu button:focus");
  await panel.press("ArrowDown", "ArrowDown", "ArrowUp");
  for (let presses = 0; presses < 3 && !(await panel.texts(".menu :focus"))[0].includes("logger"); presses++) {
    await panel.press("ArrowDown");
  }
  await panel.press("Enter");
  await enabled("vendor").toBe(false);
  await expect.poll(focused).toBe("Records");

  await panel.press("/");
  await expect.poll(focused).toBe("Filter records");
  await tabTo("Rules");
  await panel.press("Enter");
  await expect.poll(focused).toBe("Logger or pattern");
  await panel.press("Escape");
  await expect.poll(focused).toBe("Rules");
});

inChromium("axe finds nothing serious in any view, in either theme", async (fixtures) => {
  const { page } = fixtures;
  const { panel, devtools } = await openApp(fixtures, APP);
  await panel.run(await readFile(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const found = [];
  const check = async (view) => {
    for (const theme of ["light", "dark"]) {
      await panel.evaluate(
        (root, theme) => root.querySelector(".panel").classList.toggle("dark", theme === "dark"),
        theme,
      );
      const { violations, passes } = await panel.evaluate(() => axe.run());
      expect(passes.map(({ id }) => id)).toContain("color-contrast");
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      found.push(
        ...serious.flatMap(({ id, nodes }) =>
          nodes.map((node) => `${view}, ${theme}: ${id} ${node.html} ${node.failureSummary}`),
        ),
      );
    }
  };
  await devtools.dock("bottom", 600);
  await check("no records");
  await clickText(panel, ".main-toolbar button", "Patterns");
  await panel.waitFor(`${named("Patterns")} .nothing`);
  await check("no patterns");
  await page.evaluate(() => run());
  await pickFromMore(panel, "Timeline");
  await panel.click(named("Mute shop.trace"));
  await panel.select(named("Level of vendor"), "warn");
  await panel.click(`${named("shop.trace")} .name`);
  await clickText(panel, ".message", "failed");
  await panel.click(named("Mute messages like failed"));
  await panel.fill(QUERY, "e | l");
  await panel.waitFor("[role=option]");
  await check("everything open");
  await panel.type(" (");
  await panel.rightClick(await withText(panel, ".message", "warn"));
  await check("a record's menu");
  await clickText(panel, ".menu button", "Mute this logger");
  await panel.click(named("Rules"));
  await check("rules");
  await panel.press("Escape");
  await panel.click(named("Presets"));
  await panel.type("Quiet");
  await panel.press("Enter");
  await check("presets");
  await panel.press("Escape");
  await pickFromMore(panel, "Queries and keys");
  await check("help");
  await panel.press("Escape");
  await panel.click(named("Close Patterns"));
  await panel.click(named("Clear records"));
  await page.goto((await serve()).origin);
  await panel.waitFor(".empty h2");
  await check("no runtime");
  expect(found).toEqual([]);
});
