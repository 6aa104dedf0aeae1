import { expect } from "vitest";
import { eachBrowser, inChromium, serve } from "../support/index.js";

const CAPTURE = `
  import { getLogger, override } from "loggrove";
  import { captureConsole, captureErrors } from "loggrove/adapters";
  window.undo = [captureConsole(), captureErrors()];
  window.records = [];
  getLogger().addHandler({ name: "test", emit: (record) => records.push(record) });
  window.override = override;
`;

const CALLS = `function callEverything() {
  console.log("%s and %d", "a", 1);
  console.debug("debug");
  console.group("group");
  console.info("[cart] info");
  console.table([{ a: 1 }]);
  console.groupEnd();
  console.dir(document.title);
  console.count();
  console.time("t");
  console.timeEnd("t");
  console.assert(false, "broken");
  console.trace("trace");
  console.warn("end");
}`;

/** No source map: the caller's line must not depend on an ignore list. */
function serveCalls() {
  const files = {
    "/capture.ts": CAPTURE,
    "/calls.js": CALLS,
    "/index.html": '<!doctype html><script src="/calls.js"></script>',
  };
  return serve(files, { esbuild: { format: "iife", sourcemap: false } });
}

/** What the browser's own console gets from `callEverything`: kind, text and place. */
async function printedBy(page) {
  const printed = [];
  const listener = (message) => {
    const { url, lineNumber, columnNumber } = message.stackTrace()[0] ?? {};
    printed.push(
      `${message.type()} ${message.text().replace(/[\d.]+ ?ms/, "ms")} ${url}:${lineNumber}:${columnNumber}`,
    );
  };
  page.on("console", listener);
  await page.evaluate(() => {
    callEverything();
    console.log("[cart] done");
  });
  await expect.poll(() => printed.at(-1)).toContain("[cart] done");
  page.off("console", listener);
  return printed.slice(0, -1);
}

eachBrowser("everything prints as before, once, from the caller's line, until it is muted", async ({ page }) => {
  await page.goto((await serveCalls()).origin);
  const before = await printedBy(page);
  expect(before.at(-1)).toMatch(/end .*calls\.js:13:/);

  await page.addScriptTag({ url: "/capture.js" });
  await page.addScriptTag({ url: "/capture.js?second-copy" });
  await page.evaluate(() => console.countReset());
  expect(await printedBy(page)).toEqual(before);
  const names = await page.evaluate(() => records.map((record) => record.name));
  expect(names).toEqual([...Array(11).fill("console.127_0_0_1.calls").with(3, "console.cart"), "console.cart"]);

  await page.evaluate(() => override("-console, +console.cart"));
  expect(await printedBy(page)).toEqual([expect.stringContaining("[cart] info")]);

  await page.evaluate(() => {
    undo[0]();
    console.countReset();
  });
  expect(await printedBy(page)).toEqual(before);
});

inChromium("DevTools' Console labels a captured message with the caller's line", async ({ browser, page }) => {
  await page.goto((await serveCalls()).origin);
  await page.addScriptTag({ url: "/capture.js" });
  const devtools = await browser.openPanel(page);
  await devtools.showConsole();
  await page.evaluate(() => callEverything());
  await expect.poll(async () => JSON.stringify((await devtools.consoleRows()).at(-1))).toContain("calls.js:14");
});

eachBrowser("uncaught errors and rejections become records, and are reported once", async ({ page }) => {
  const site = await serve({
    "/app.ts": CAPTURE,
    "/faults.js": `
      setTimeout(() => { throw new RangeError("thrown"); });
      setTimeout(() => { throw "text"; });
      setTimeout(() => Promise.reject(new Error("rejected")));
      document.body.dispatchEvent(new Event("error", { bubbles: true }));`,
  });
  const printed = [];
  const reported = [];
  page.on("console", (message) => printed.push(message.text()));
  page.on("pageerror", (error) => reported.push(error));
  await page.goto(site.origin);
  await page.addScriptTag({ url: "/faults.js" });
  const read = () => page.evaluate(() => records.map((r) => [r.name, r.levelName, r.message, r.fields]));
  await expect.poll(read).toEqual([
    ["uncaught.error", "error", "RangeError: thrown", {}],
    ["uncaught.error", "error", "text", { source: expect.stringContaining("/faults.js:3:") }],
    ["uncaught.rejection", "error", "Error: rejected", {}],
  ]);

  await page.evaluate(() => {
    undo[1]();
    reportError(new Error("released"));
    console.log("end");
  });
  await expect.poll(() => printed).toEqual(["end"]);
  await expect.poll(() => reported.length).toBe(4);
  expect((await read()).slice(3)).toEqual([[expect.stringMatching(/^console\./), "info", "end", {}]]);
});
