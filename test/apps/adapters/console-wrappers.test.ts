import { createLogger } from "vite";
import { expect } from "vitest";
import { eachBrowser, inChromium, serve } from "../../support/index.js";
import { exampleUnder, KEEP_LINES, printedBy, startVite } from "./page.js";

const IIFE = { esbuild: { format: "iife", sourcemap: false } };
const CAPTURE = `${KEEP_LINES}
  import { captureConsole } from "loggrove/adapters";
  window.undo = captureConsole();`;
/** Its transport sends nothing anywhere. */
const SENTRY = `
  import * as Sentry from "@sentry/browser";
  window.breadcrumbs = [];
  Sentry.init({
    dsn: "http://key@" + location.host + "/1",
    transport: () => ({ send: async () => ({}), flush: async () => true }),
    beforeBreadcrumb: (crumb) => void (crumb.category === "console" && breadcrumbs.push(crumb.message)),
  });`;

const scripts = (...names) => names.map((name) => `<script src="/${name}.js"></script>`).join("");
const bothOrders = (tool) => [
  [tool, "capture"],
  ["capture", tool],
];

/** Calls the captured console, a muted tag, a logger, and the console again after undoing. */
const SHOP = `window.work = () => {
  console.warn("page");
  loggrove.configure("-console.ads");
  console.warn("[ads] muted");
  loggrove.getLogger("pay").error("card declined");
  undo();
  console.warn("released");
};`;

/** Runs the shop's calls, and checks what was recorded and printed. */
async function expectEachOnce(page, caller) {
  const printed = printedBy(page);
  await page.evaluate(() => {
    lines.length = 0;
    work();
  });
  await expect.poll(() => printed).toContain("released");
  expect(await page.evaluate(() => lines)).toEqual([`${caller} page`, "pay card declined"]);
  const own = printed.filter((text) => !text.startsWith("[vite]"));
  expect(own).toEqual(["page", expect.stringContaining("card declined"), "released"]);
}

for (const order of bothOrders("sentry")) {
  eachBrowser(`with ${order.join(" before ")}, calls print once and have their real callers`, async ({ page }) => {
    const files = { "/sentry.ts": SENTRY, "/capture.ts": CAPTURE, "/shop.js": SHOP };
    await page.goto(
      (await serve({ ...files, "/index.html": `<!doctype html>${scripts(...order, "shop")}` }, IIFE)).origin,
    );
    await expectEachOnce(page, "console.127_0_0_1.shop");
    const muted = order[0] === "capture" ? ["[ads] muted"] : [];
    const expected = ["page", ...muted, expect.stringContaining("card declined"), "released"];
    expect(await page.evaluate(() => breadcrumbs)).toEqual(expected);
  });
}

inChromium("the docs' console handler gives Sentry a plain line", async ({ page }) => {
  await page.goto((await serve({ "/app.ts": SENTRY + exampleUnder("Sentry") })).origin);
  expect(await page.evaluate(() => breadcrumbs)).toEqual(["error pay card declined"]);
});

for (const order of bothOrders("devtools")) {
  inChromium(
    `with ${order.join(" before ")}, StrictMode's two renders give two records and two lines`,
    async ({ page }) => {
      const files = {
        "/index.html": `<!doctype html>${scripts(...order, "shop")}`,
        "/capture.ts": CAPTURE,
        "/devtools.ts": `import { initialize } from "react-devtools-core/backend"; initialize();`,
        "/shop.tsx": `
        import { StrictMode } from "react";
        import { flushSync } from "react-dom";
        import { createRoot } from "react-dom/client";
        function Cart() {
          console.log("rendered");
          console.warn("warned");
          loggrove.getLogger("cart").warn("logged");
          return null;
        }
        window.render = () => flushSync(() => createRoot(document.createElement("div")).render(<StrictMode><Cart /></StrictMode>));`,
      };
      await page.goto((await serve(files, IIFE)).origin);
      const printed = printedBy(page);
      const names = await page.evaluate(() => {
        lines.length = 0;
        render();
        undo();
        render();
        console.log("end");
        return lines.map((line) => line.split(" ")[0]);
      });
      const once = ["console.127_0_0_1.shop", "console.127_0_0_1.shop", "cart"];
      expect(names).toEqual([...once, ...once, "cart", "cart"]);
      await expect.poll(() => printed).toContain("end");
      const words = printed.map((text) => /rendered|warned|logged|end$/.exec(text)?.[0]);
      expect(words).toEqual([...Array(4).fill(["rendered", "warned", "logged"]).flat(), "end"]);
      // Only React DevTools dims, so its wrappers were in place.
      expect(printed[3]).toContain("\x1b[2;");
    },
  );
}

for (const order of bothOrders("Vite")) {
  inChromium(
    `with ${order.join(" before ")}, calls are forwarded once and have their real callers`,
    async ({ page }) => {
      const capture = await (await fetch((await serve({ "/capture.ts": CAPTURE }, IIFE)).url("/capture.js"))).text();
      const forwarded = [];
      const keep = (text) => text.includes("[console.") && forwarded.push(text);
      // A classic script runs before Vite's client, which is a module.
      const type = order[0] === "capture" ? "" : 'type="module" vite-ignore';
      const url = await startVite(
        {
          "index.html": `<script ${type} src="/capture.js"></script><script type="module" src="/shop.js"></script>`,
          "public/capture.js": capture,
          "shop.js": SHOP,
        },
        { server: { forwardConsole: true }, customLogger: { ...createLogger("silent"), warn: keep, error: keep } },
      );
      const printed = printedBy(page);
      await page.goto(url);
      await expect.poll(() => printed).toContain("[vite] connected.");
      await expectEachOnce(page, "console.127_0_0_1.shop");
      const muted = order[0] === "capture" ? ["[ads] muted"] : [];
      const expected = ["page", ...muted, "card declined", "released"];
      await expect.poll(() => forwarded).toEqual(expected.map((text) => expect.stringContaining(text)));
    },
  );
}

for (const [what, change] of Object.entries({
  "a stack hook that returns an array": "Error.prepareStackTrace = (_error, frames) => frames",
  "a stack hook that throws": 'Error.prepareStackTrace = () => { throw new Error("hook"); }',
  "a stack limit of 0": "Error.stackTraceLimit = 0",
})) {
  inChromium(`under ${what}, and below Sentry, calls keep their real callers`, async ({ page }) => {
    const files = { "/sentry.ts": SENTRY, "/capture.ts": CAPTURE, "/shop.js": `${change}; ${SHOP}` };
    await page.goto((await serve({ ...files, "/index.html": scripts("capture", "sentry", "shop") }, IIFE)).origin);
    const settings = () => page.evaluate(() => `${Error.stackTraceLimit} ${Error.prepareStackTrace}`);
    const before = await settings();
    await expectEachOnce(page, "console.127_0_0_1.shop");
    expect(await settings()).toBe(before);
  });
}
