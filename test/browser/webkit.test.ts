// What Safari's users get, since it has no extension: the runtime, saved settings and the embedded panel.
import { expect } from "vitest";
import { embeddedPanel, inWebKit, serve } from "../support/index.js";
import { clickText, messages, named, PRELUDE, pick, pickFromRecordMenu, QUERY, RECORDS } from "../support/panel.js";
import { levelIn, mirrorOf, PRESETS, presetNames, queryOf, submit } from "../support/saved.js";

const FILES = {
  "/app.ts": `${PRELUDE}
    import * as adapters from "loggrove/adapters";
    import { mountPanel } from "loggrove/panel";
    Object.assign(window, adapters, { mountPanel, faults: [] });
    for (const type of ["error", "unhandledrejection"]) {
      addEventListener(type, (event) => faults.push(event.message ?? String(event.reason)));
    }
    getLogger("shop.cart").debug("first call");
    getLogger("vendor.ads").error("ad failed");
    getLogger("shop").warn("started");`,
  "/worker.ts": `
    import { getLogger } from "loggrove";
    import { connectWorker } from "loggrove/worker";
    connectWorker();
    getLogger().addHandler({ emit: ({ message }) => postMessage(message) });
    getLogger("job").debug("first call");
    getLogger("job").warn("working");`,
  "/widget.js": `function warnOfWidget() { console.warn("%s is old", "widget"); }`,
};

const heardIn = (page) => page.evaluate(() => heard.splice(0));

async function openShop(page) {
  const site = await serve(FILES);
  await page.goto(site.origin);
  expect(await heardIn(page)).toEqual(["ad failed", "started"]);
  return site;
}

async function mount(page) {
  await page.evaluate(() => void mountPanel());
  return embeddedPanel(page);
}

inWebKit("levels, mutes, scopes, lazy values and redaction decide what is printed", async ({ page }) => {
  await openShop(page);
  const printed = await page.evaluate(async () => {
    const lines = [];
    for (const method of ["log", "warn", "error"]) console[method] = (line) => lines.push(`${method}: ${line}`);
    const handlers = [consoleHandler({ format: textFormat("{name} {message}") })];
    configure({ loggers: { "": { handlers }, shop: "debug", "*.poll": { muted: true } } });
    redact({ keys: ["token"] });
    const log = getLogger("shop");
    log.trace(lazy(() => log.error("ran")));
    log.debug(
      "%d left",
      lazy(() => 2),
      { token: "abc" },
    );
    log.child("poll").error("muted");
    await silence("shop", async () => {
      await new Promise((resolve) => setTimeout(resolve));
      log.error("silenced");
    });
    log.error(new RangeError("too many"));
    return lines;
  });
  expect(printed).toEqual([
    'log: shop 2 left {token: "[redacted]"}',
    expect.stringMatching(/^error: shop RangeError: too many/),
  ]);
});

inWebKit("the console and uncaught errors are captured, and named after their source", async ({ page }) => {
  await openShop(page);
  await page.evaluate(async () => {
    const script = Object.assign(document.createElement("script"), { src: "/widget.js" });
    await new Promise((onload) => document.head.append(Object.assign(script, { onload })));
    window.memory = memoryHandler();
    getLogger().addHandler(memory);
    captureConsole();
    captureErrors();
    warnOfWidget();
    console.info("[cart] opened");
    override("-console.cart");
    console.info("[cart] muted");
    reportError(new TypeError("uncaught"));
  });
  await expect
    .poll(() => page.evaluate(() => memory.records.map(({ name, message }) => [name, message])))
    .toEqual([
      ["console.127_0_0_1.widget", "widget is old"],
      ["console.cart", "[cart] opened"],
      ["uncaught.error", "TypeError: uncaught"],
    ]);
});

inWebKit("saved settings hold from the first line, in another tab and in a worker", async ({ browser, page }) => {
  const site = await openShop(page);
  const other = await browser.newPage(site.origin);
  await page.evaluate(() => override("shop=debug, job=debug, -vendor"));
  await levelIn(other, "shop.cart").toBe(10);
  await page.reload();
  expect(await heardIn(page)).toEqual(["first call", "started"]);

  await page.evaluate(() => {
    new Worker("/worker.js", { type: "module" }).onmessage = ({ data }) => heard.push(data);
  });
  await expect.poll(() => page.evaluate(() => heard)).toEqual(["first call", "working"]);
});

inWebKit("the embedded panel mutes, sets a level and filters, and all of it outlasts a reload", async ({ page }) => {
  await openShop(page);
  let panel = await mount(page);
  await messages(panel).toEqual(["ad failed", "started"]);
  await panel.fill(QUERY, "logger:shop");
  await panel.press("Enter");
  await messages(panel).toEqual(["started"]);
  await panel.select(named("Level of shop"), "debug");
  await panel.click(named("Mute vendor"));
  await expect
    .poll(async () => (await mirrorOf(page))?.loggers)
    .toEqual({ shop: { level: "debug" }, vendor: { muted: true } });
  await panel.click(PRESETS);
  await submit(panel, "Name of a new preset", "Cart");
  await expect.poll(() => presetNames(panel)).toEqual(["Cart"]);
  await panel.press("Escape");
  await panel.select(named("Level of shop"), "error");
  await levelIn(page, "shop").toBe(40);
  await pick(panel, PRESETS, "Cart");
  await levelIn(page, "shop").toBe(10);
  expect(await page.evaluate(() => faults)).toEqual([]);

  await page.reload();
  expect(await heardIn(page)).toEqual(["first call", "started"]);
  panel = await mount(page);
  await panel.waitFor(`${named("Mute vendor")}[aria-pressed=true]`);
  await expect.poll(() => queryOf(panel)).toBe("logger:shop");
  await expect.poll(() => panel.texts(PRESETS)).toEqual(["Cart"]);
});

inWebKit("the embedded panel opens values, scrolls, and takes keys and a record's menu", async ({ page }) => {
  await openShop(page);
  const panel = await mount(page);
  await page.evaluate(() => {
    for (let i = 0; i < 500; i++) getLogger("noise").warn(`line ${i}`);
    const cart = { items: new Map([["fern", 2]]) };
    getLogger("shop").warn("paid", cart, new Error("late", { cause: "slow" }));
    cart.items.clear();
  });
  await clickText(panel, ".message", "paid");
  await expect.poll(() => panel.texts(".details")).toEqual([expect.stringMatching(/"fern" => 2.*late.*slow/s)]);
  await panel.wheel(RECORDS, -100_000);
  await messages(panel).toContain("ad failed");
  await pickFromRecordMenu(panel, "ad failed", "Mute this logger");
  await expect.poll(() => page.evaluate(() => getLogger("vendor.ads").isEnabled("error"))).toBe(false);

  await panel.click(`${named("noise")} .name`);
  expect(await panel.evaluate((root) => getComputedStyle(root.querySelector(".tree-item")).webkitUserSelect)).toBe(
    "none",
  );
  await panel.press("m");
  await panel.waitFor(`${named("Mute noise")}[aria-pressed=true]`);
  await panel.click(named("Rules"));
  await panel.press("Escape", "/");
  await expect.poll(() => panel.evaluate((root) => root.activeElement?.ariaLabel)).toBe("Filter records");
  expect(await page.evaluate(() => faults)).toEqual([]);
});
