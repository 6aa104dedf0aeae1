import { spawn } from "node:child_process";
import { once } from "node:events";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { type Demo, startDemo } from "../../demo/server.js";
import { eachBrowser, embeddedPanel, inChromium } from "../support/index.js";

let demo: Demo;
beforeAll(async () => {
  demo = await startDemo();
});
afterAll(() => demo.close());

/** Loads the shop, and gives the lines that it prints. An uncaught error fails the test. */
async function openShop(page) {
  const lines = [];
  const errors = [];
  page.on("console", (message) => lines.push(message.text()));
  page.on("pageerror", (error) => errors.push(error));
  onTestFinished(() => expect(errors).toEqual([]));
  await page.goto(demo.origin);
  await page.waitForSelector(".product");
  return lines;
}

const textOf = (page, selector) => () => page.$$eval(selector, (nodes) => nodes.map((node) => node.textContent));
// In any order, because Puppeteer does not substitute `%s` in Chromium.
const lineWith = (...parts) => expect.stringMatching(new RegExp(parts.map((part) => `(?=.*${part})`).join(""), "s"));

eachBrowser("the shop takes an order, and logs a declined card", async ({ page }) => {
  const lines = await openShop(page);
  await page.click('[aria-label="Add Rubber plant"]');
  await page.type("#coupon input", "spring");
  await page.keyboard.press("Enter");
  await expect.poll(textOf(page, "#totals dd")).toEqual(["£74.00", "-£11.10", "Free", "£62.90"]);

  await page.select("#card", "0002");
  await page.click("#checkout");
  await expect.poll(textOf(page, "#toast")).toEqual(["The card was declined"]);
  await page.select("#card", "4242");
  await page.click("#checkout");
  await expect.poll(textOf(page, "#toast")).toEqual(["Order 1042 is on its way"]);

  await expect.poll(() => lines).toContainEqual(lineWith("shop.checkout", "order placed"));
  expect(lines).toContainEqual(lineWith("warn", "shop.checkout.payment", "declined"));
});

eachBrowser("the shop searches in a worker", async ({ page }) => {
  await openShop(page);
  await page.type("#search", "easy pets");
  await expect.poll(textOf(page, ".product h3")).toEqual(["Money plant"]);
});

eachBrowser("saved settings switch on Socket.IO's own debug output", async ({ page }) => {
  const lines = await openShop(page);
  await expect.poll(() => lines).toContainEqual(lineWith("shop.stock", "connected"));
  expect(lines).not.toContainEqual(lineWith("socket.io-client.manager"));

  const settings = { version: 1, loggers: { "socket.io-client": { level: "debug" } } };
  await page.evaluate((json) => localStorage.setItem("loggrove", json), JSON.stringify(settings));
  await page.reload();
  await page.evaluate(() => localStorage.clear());
  await expect.poll(() => lines).toContainEqual(lineWith("socket.io-client.manager", "opening"));
});

eachBrowser("the shop's button opens a panel that lists the page, the worker and Socket.IO", async ({ page }) => {
  await openShop(page);
  await page.click("#panel");
  const panel = await embeddedPanel(page);
  await page.type("#search", "easy pets");
  await expect.poll(() => panel.texts('[aria-label="Records"]')).toEqual([lineWith("shop.search", "1 matches")]);
  await panel.fill('[placeholder="Find a logger"]', "manager");
  await panel.waitFor('[role="treeitem"][aria-label="socket.io-client.manager"]');
});

inChromium("the Console links to the shop's lines, not the runtime's", async ({ browser, page }) => {
  const { consoleRows } = await browser.openPanel(page);
  await openShop(page);
  await expect.poll(consoleRows).toContainEqual({
    level: "error",
    text: lineWith("shop.recommendations", "Recommendations are unavailable"),
    source: expect.stringMatching(/^recommendations\.ts:\d+$/),
  });
});

test.runIf(process.platform === "linux")("with no display, start prints the address and stops on Ctrl-C", async () => {
  const env = { ...process.env, DISPLAY: "", WAYLAND_DISPLAY: "" };
  const child = spawn(process.execPath, ["--import", "tsx", "scripts/start.ts"], { env });
  onTestFinished(() => void child.kill());
  let output = "";
  child.stdout.on("data", (text) => {
    output += text;
  });
  await expect.poll(() => output).toContain("there is no display");
  const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(output);
  expect(await (await fetch(address)).text()).toContain("Loggrove demo");

  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([0, null]);
});
