import { readFileSync } from "node:fs";
import { expect, onTestFinished } from "vitest";
import { startDemo } from "../../../demo/server.js";
import { eachBrowser, embeddedPanel, inChromium, serve } from "../../support/index.js";
import {
  clickText,
  messages,
  named,
  openApp,
  PRELUDE,
  pickFromRecordMenu,
  QUERY,
  RECORDS,
  withText,
} from "../../support/panel.js";
import { seriousFaults } from "../../support/serious-faults.js";

const BEFORE = "Show suppressed calls before this";
const toast = (panel) => expect.poll(async () => (await panel.texts(".toast")).join());
const rewound = (panel) => expect.poll(() => panel.texts(`${RECORDS} .record:has(.rewound) .message`));

const SHOP = `
  redact({ keys: ["password"] });
  const ran = [];
  const cart = getLogger("shop.cart");
  const items = ["fern"];
  window.shop = () => {
    cart.addFilter((record) => ran.push(record.message));
    cart.debug("items", items, { password: "hunter2" }, lazy(() => ran.push("lazy")));
    getLogger("vendor").info("tracking");
    cart.warn("low stock");
    getLogger("shop.pay").trace("no token");
    getLogger("shop.pay").error("payment failed");
    cart.debug("afterwards");
    items.push("pot");
  };
  window.ran = ran;`;
const ITEMS = `items ["fern", "pot"] {password: "[redacted]"} [lazy value not run]`;

eachBrowser("calls come back by a level, by a record's menu and by a logger's details", async (fixtures) => {
  const { browser, page } = fixtures;
  const { panel } = await openApp(fixtures, SHOP);
  await page.evaluate(() => shop());
  await messages(panel).toEqual(["low stock", "payment failed"]);
  await panel.waitFor('.kept[title*="4 calls kept, back to"]');

  await panel.select(named("Level of shop.cart"), "debug");
  await messages(panel).toEqual([ITEMS, "low stock", "payment failed", "afterwards"]);
  await rewound(panel).toEqual([ITEMS, "afterwards"]);
  expect((await panel.texts(`${RECORDS} .site`))[0]).toBe("read laterrewoundunfiltered");
  await clickText(panel, ".message", "items");
  await withText(panel, ".record-facts", "filters and lazy values were not run");
  await clickText(panel, ".message", "items");

  await panel.click(`${named("vendor")} .name`);
  await withText(panel, ".logger-details dd", "1 call kept, back to");
  if (browser.name === "chromium") expect(await seriousFaults(panel)).toEqual([]);
  await clickText(panel, ".logger-details button", "Show suppressed calls");
  await toast(panel).toBe("Rewound 1 suppressed call of vendor.");
  await panel.click(named("Close details"));

  await panel.fill(QUERY, "level:error");
  await messages(panel).toEqual(["payment failed"]);
  await pickFromRecordMenu(panel, "payment failed", BEFORE);
  await toast(panel).toContain("Rewound 1 suppressed call from the 10 seconds before this. The filter hides 1.");
  if (browser.name === "chromium") expect(await seriousFaults(panel)).toEqual([]);
  await panel.fill(QUERY, "");
  const all = [ITEMS, "tracking", "low stock", "no token", "payment failed", "afterwards"];
  await messages(panel).toEqual(all);

  const mirror = () => page.evaluate(() => JSON.parse(localStorage.loggrove).loggers);
  expect(await mirror()).toEqual({ "shop.cart": { level: "debug" } });
  await panel.select(named("Level of root"), "trace");
  await expect.poll(mirror).toHaveProperty([""]);
  await page.evaluate(() => getLogger("shop").trace("live"));
  await messages(panel).toEqual([...all, "live"]);
  expect(await page.evaluate(() => [heard, ran])).toEqual([["low stock", "payment failed", "live"], ["low stock"]]);
});

const PARTS = {
  "/app.ts": `${PRELUDE} import { captureConsole } from "loggrove/adapters";
    configure("warn");
    captureConsole();
    getLogger("job").debug("page starts");
    const worker = new Worker("/worker.js", { name: "worker" });
    const frame = Object.assign(document.createElement("iframe"), { name: "frame", src: "/frame.html" });
    document.body.append(frame);
    const nextMillisecond = () => { for (const now = Date.now(); Date.now() === now; ); };
    window.work = async () => {
      await new Promise((resolve) => { worker.onmessage = resolve; worker.postMessage(0); });
      nextMillisecond();
      frames.frame.getLogger("job").debug("works");
      nextMillisecond();
      getLogger("job").error("failed");
    };
    window.printGroup = () => { console.group("order"); console.log("step"); console.groupEnd(); };`,
  "/worker.ts": `import { getLogger } from "loggrove"; import { connectWorker } from "loggrove/worker";
    connectWorker();
    getLogger("job.search").debug("starts");
    onmessage = () => postMessage(getLogger("job.search").debug("works"));`,
  "/frame.html": '<!doctype html><script src="/frame.js"></script>',
  "/frame.ts": `${PRELUDE} getLogger("widget").warn("up");`,
};

eachBrowser("start-up, frames, workers and the captured console are rewound too", async ({ browser, page }) => {
  await page.goto((await serve(PARTS, { esbuild: { format: "iife" } })).origin);
  const { panel } = await browser.openPanel(page);
  await messages(panel).toEqual(["frameup"]);
  await panel.click(named("Clear records"));
  await page.reload();
  await messages(panel).toEqual(["frameup"]);
  await panel.waitFor('.kept[title*="2 calls kept"]');
  await page.evaluate(() => work());
  await pickFromRecordMenu(panel, "failed", BEFORE);
  await toast(panel).toContain("Rewound");
  await panel.select(named("Level of job"), "debug");
  await rewound(panel).toEqual(["page starts", "workerstarts", "workerworks", "frameworks"]);
  expect((await panel.texts(`${RECORDS} .message`)).slice(-3)).toEqual(["workerworks", "frameworks", "failed"]);

  await panel.click(named("Clear records"));
  await panel.click(named("Mute console"));
  await expect.poll(() => page.evaluate(() => getLogger("console").isEnabled("error"))).toBe(false);
  await page.evaluate(() => printGroup());
  await panel.click(named("Mute console"));
  await rewound(panel).toEqual([expect.stringContaining("order"), "step"]);
  await panel.click(`${RECORDS} .message button`);
  await rewound(panel).toEqual([expect.stringContaining("order")]);
});

inChromium("a cross-origin frame's calls are rewound", async ({ browser, page }) => {
  const foreign = (await serve(PARTS, { esbuild: { format: "iife" } })).origin.replace("127.0.0.1", "localhost");
  const { panel } = await openApp({ browser, page }, "getLogger();");
  await page.evaluate((src) => {
    document.body.append(Object.assign(document.createElement("iframe"), { name: "pay", src }));
  }, `${foreign}/frame.html`);
  await messages(panel).toEqual(["payup"]);
  await page.frames()[1].evaluate(() => getLogger("widget").debug("no token"));
  await page.evaluate(() => getLogger("shop").error("failed"));
  await pickFromRecordMenu(panel, "failed", BEFORE);
  await rewound(panel).toEqual(["payno token"]);
});

inChromium("kept objects are let go when DevTools closes, and none are kept afterwards", async (fixtures) => {
  const { page } = fixtures;
  const { devtools, panel } = await openApp(fixtures, "getLogger();");
  const session = await page.createCDPSession();
  const isAlive = async () => {
    await session.send("HeapProfiler.collectGarbage");
    return page.evaluate(() => !!logged.deref());
  };
  const logObject = () =>
    page.evaluate(() => {
      const object = {};
      getLogger("shop").debug("suppressed", object);
      window.logged = new WeakRef(object);
    });
  await logObject();
  await panel.waitFor(".kept");
  expect(await isAlive()).toBe(true);
  await devtools.close();
  await expect.poll(isAlive, { interval: 500 }).toBe(false);
  await logObject();
  expect(await isAlive()).toBe(false);
});

inChromium("the panel says that the first release's runtime is too old to rewind", async ({ browser, page }) => {
  const site = await serve({
    "/index.html": `<script src="/runtime.js"></script>`,
    "/runtime.js": readFileSync(new URL("../../fixtures/format-1/runtime.js", import.meta.url), "utf8"),
  });
  await page.goto(site.origin);
  const { panel } = await browser.openPanel(page);
  await page.evaluate(() => loggrove.getLogger("shop").error("failed"));
  await messages(panel).toEqual(["failed"]);
  await page.evaluate(() => loggrove.getLogger("shop").debug("missing"));
  await withText(panel, ".status-bar .kept", "Too old to rewind");
  await pickFromRecordMenu(panel, "failed", BEFORE);
  await toast(panel).toContain("too old to keep suppressed calls");
});

inChromium("in the demo, rewinding finds why the saved card fails", async ({ browser, page }) => {
  const demo = await startDemo();
  onTestFinished(() => demo.close());
  await page.goto(demo.origin);
  await page.waitForSelector(".product");
  const devtools = await browser.openPanel(page);
  const { panel } = devtools;
  await devtools.dock("bottom", 600);
  await panel.click(named("Mute addons"));
  await page.select("#card", "saved");
  await page.$eval("#checkout", (button) => button.click());
  await withText(panel, ".message", "Order 1041 was not placed");
  expect((await panel.texts(RECORDS)).join()).not.toContain("expired");
  await pickFromRecordMenu(panel, "Order 1041 was not placed", BEFORE);
  await rewound(panel).toContainEqual(expect.stringContaining("token expired 3 minutes ago"));
});

inChromium("the embedded panel rewinds", async ({ page }) => {
  const code = `${PRELUDE} import { mountPanel } from "loggrove/panel"; getLogger("shop"); mountPanel();`;
  await page.goto((await serve({ "/app.ts": code })).origin);
  const panel = await embeddedPanel(page);
  await panel.waitFor(named("Level of shop"));
  await page.evaluate(() => getLogger("shop").debug("missing"));
  await panel.select(named("Level of shop"), "debug");
  await rewound(panel).toEqual(["missing"]);
});
