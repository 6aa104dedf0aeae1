import { createServer } from "vite";
import { expect, onTestFinished } from "vitest";
import { eachBrowser, inChromium, serve, writeFolder } from "../support/index.js";
import { clickText, messages, named, pickFromMore } from "../support/panel.js";

const CAPTURE = "Capture this page's console";
const FILES = {
  "/index.html": '<!doctype html><script src="/shop.js"></script>',
  "/shop.js": `console.log("[boot] started");
    window.say = (text) => console.warn(text);
    window.fail = () => setTimeout(() => { throw new Error("no stock"); });
    window.firstWarn = console.warn;`,
};

const isCaptured = (page) => expect.poll(() => page.evaluate(() => console.warn !== firstWarn));

function listenTo(page) {
  const printed = [];
  page.on("console", (message) => printed.push(message.text()));
  return printed;
}

eachBrowser("a page without the runtime has its console captured, muted and let go", async ({ browser, page }) => {
  const [site, other] = [await serve(FILES), await serve(FILES)];
  const printed = listenTo(page);
  const say = (text) => page.evaluate((text) => say(text), text);
  await page.goto(site.origin);
  const devtools = await browser.openPanel(page);
  const { panel } = devtools;
  await clickText(panel, ".empty button", CAPTURE);
  await isCaptured(page).toBe(true);
  await say("[ads] shown");
  await page.evaluate(() => void fail());
  await messages(panel).toEqual(["[ads] shown", expect.stringContaining("no stock")]);
  if (browser.name === "chromium") {
    await expect
      .poll(devtools.consoleRows)
      .toContainEqual({ level: "warning", text: "[ads] shown", source: "shop.js:2" });
    await devtools.showPanel();
  }

  await panel.click(named("Mute console.ads"));
  await expect.poll(() => page.evaluate(() => localStorage.loggrove)).toContain("console.ads");
  await say("[ads] muted");
  await say("[cart] heard");
  await expect.poll(() => printed).toContain("[cart] heard");
  expect(printed).not.toContain("[ads] muted");
  await messages(panel).toEqual(["[ads] shown", expect.stringContaining("no stock"), "[cart] heard"]);

  await panel.click(named("Clear records"));
  await clickText(panel, ".notice button", "Reload and catch start-up");
  await messages(panel).toEqual(["[boot] started"]);

  // The choice is the origin's own.
  await page.goto(other.origin);
  await expect.poll(() => panel.texts(".notice")).toEqual([expect.stringContaining("No loggers on this page yet")]);
  await isCaptured(page).toBe(false);
  await page.goto(site.url("/?again"));
  await isCaptured(page).toBe(true);

  await pickFromMore(panel, CAPTURE);
  await isCaptured(page).toBe(false);
  await say("[ads] free");
  await expect.poll(() => printed).toContain("[ads] free");
});

inChromium(
  "an app that starts its own capture keeps it when the panel's is switched off",
  async ({ browser, page }) => {
    const site = await serve({
      ...FILES,
      "/own.ts": `import { captureConsole } from "loggrove/adapters"; captureConsole();`,
    });
    await page.goto(site.origin);
    const { panel } = await browser.openPanel(page);
    await clickText(panel, ".empty button", CAPTURE);
    await isCaptured(page).toBe(true);
    await page.evaluate(`import("/own.js").then(() => void (window.watchedWorker = Worker))`);
    await pickFromMore(panel, CAPTURE);
    await expect.poll(() => page.evaluate("Worker === watchedWorker")).toBe(false);
    await page.evaluate(() => say("still heard"));
    await messages(panel).toEqual(["still heard"]);
  },
);

inChromium("React's warnings are muted from the panel on a Vite dev page", async ({ browser, page }) => {
  const root = await writeFolder({
    "package.json": '{ "name": "shop" }',
    "index.html": '<script type="module" src="/main.js"></script>',
    "main.js": `
      import { createElement } from "react";
      import { flushSync } from "react-dom";
      import { createRoot } from "react-dom/client";
      window.render = (tag) => {
        flushSync(() => createRoot(document.createElement("div")).render(createElement(tag, null, [createElement("li")])));
        console.log("rendered " + tag);
      };`,
  });
  const server = await createServer({ root, logLevel: "silent", server: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  const printed = listenTo(page);
  const warningsAfter = async (tag) => {
    await page.evaluate((tag) => render(tag), tag);
    await expect.poll(() => printed).toContain(`rendered ${tag}`);
    return printed.filter((text) => text.includes('unique "key" prop')).length;
  };
  await page.goto((await server.listen()).resolvedUrls.local[0]);
  await page.waitForFunction(() => window.render);
  const { panel } = await browser.openPanel(page);
  await clickText(panel, ".empty button", CAPTURE);
  await panel.waitFor(named("Mute console"));
  expect(await warningsAfter("ul")).toBe(1);
  await panel.click(named("Mute console.react-dom"));
  await expect.poll(() => page.evaluate(() => localStorage.loggrove)).toContain("react-dom");
  expect(await warningsAfter("ol")).toBe(1);
});
