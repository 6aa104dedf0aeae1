import { expect } from "vitest";
import { eachEngine, embeddedPanel, inChromium, serve } from "../support/index.js";
import { messages, named, PRELUDE, QUERY } from "../support/panel.js";
import { levelIn } from "../support/saved.js";

const FILES = {
  "/app.ts": `${PRELUDE}
    import { mountPanel } from "loggrove/panel";
    Object.assign(window, { mountPanel, violations: [], keys: [] });
    addEventListener("securitypolicyviolation", (event) => violations.push(event.violatedDirective));
    addEventListener("keydown", (event) => keys.push(event.key));
    getLogger("shop").debug("first call");
    getLogger("shop").warn("started");`,
};
const STRICT =
  "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'";

eachEngine("the embedded panel docks, saves to the page and unmounts, under a strict policy", async ({ page }) => {
  const site = await serve(FILES, { headers: { "content-security-policy": STRICT } });
  await page.goto(site.origin);
  await page.evaluate(() => void mountPanel({ onClose: () => heard.push("closed") }));
  let panel = await embeddedPanel(page);
  await messages(panel).toEqual(["started"]);
  const gapBelow = () => innerHeight - document.querySelector("loggrove-panel").getBoundingClientRect().bottom;
  expect(await page.evaluate(gapBelow)).toBeCloseTo(0, 0);
  await panel.fill(QUERY, "st");
  await panel.select(named("Level of shop"), "debug");
  await levelIn(page, "shop").toBe(10);
  await panel.click(named("Close the panel"));
  expect(await page.evaluate(() => [heard, keys, violations])).toEqual([["started", "closed"], [], []]);
  const leftOver = () => [
    globalThis[Symbol.for("loggrove")].taps.length,
    sessionStorage.length,
    document.body.children.length,
  ];
  expect(await page.evaluate(leftOver)).toEqual([0, 0, 0]);

  // Without the mirror, only the panel's database can bring the level back.
  await page.evaluate(() => localStorage.clear());
  await page.reload();
  await levelIn(page, "shop").toBe(30);
  await page.evaluate(() => {
    const target = document.body.appendChild(document.createElement("div"));
    target.style.height = "300px";
    window.mounted = mountPanel({ target, theme: "dark" });
  });
  panel = await embeddedPanel(page);
  await levelIn(page, "shop").toBe(10);
  expect(await panel.evaluate((root) => root.querySelector(".panel.dark").offsetHeight)).toBe(300);
  expect(await panel.texts(named("Close the panel"))).toEqual([]);
  await page.evaluate(() => [mounted.unmount(), mounted.unmount()].length);
  expect(await page.evaluate(leftOver)).toEqual([0, 0, 1]);

  const errors = await page.evaluate(() =>
    [{ taget: 1 }, { target: "#logs" }, { target: null }, { theme: "blue" }, { onClose: 1 }, document.body].map(
      (options) => {
        try {
          return mountPanel(options) && "mounted";
        } catch (error) {
          return error.message;
        }
      },
    ),
  );
  const causes = ["target, theme, onClose", "an element", "an element", "light, dark", "a function", "{ target }"];
  expect(errors).toEqual(causes.map((cause) => expect.stringContaining(cause)));
  expect(await page.evaluate(() => document.querySelectorAll("loggrove-panel").length)).toBe(0);
});

inChromium("the embedded panel and the extension's follow each other", async ({ browser, page }) => {
  const site = await serve(FILES);
  await page.goto(site.origin);
  await page.evaluate(() => void Object.assign(window, { mounted: mountPanel() }));
  const inside = await embeddedPanel(page);
  const { panel } = await browser.openPanel(page);
  await panel.select(named("Level of shop"), "debug");
  await expect.poll(() => inside.texts(`${named("Level of shop")} :checked`)).toEqual(["debug · panel"]);
  await inside.select(named("Level of shop"), "info");
  await expect.poll(() => panel.texts(`${named("Level of shop")} :checked`)).toEqual(["info · panel"]);

  await page.evaluate(() => getLogger("shop").info("both"));
  for (const each of [inside, panel]) await messages(each).toEqual(["started", "both"]);
  await page.evaluate(() => {
    mounted.unmount();
    getLogger("shop").info("one");
  });
  await messages(panel).toEqual(["started", "both", "one"]);
});
