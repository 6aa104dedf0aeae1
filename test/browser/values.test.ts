import { expect } from "vitest";
import { eachBrowser, inChromium, serve } from "../support/index.js";
import { MESSAGES, messages, openApp, PRELUDE, QUERY, RECORDS } from "../support/panel.js";

const markedRows = (panel) => expect.poll(() => panel.texts(`${RECORDS} .record:has(.late) .message`));

eachBrowser(
  "what was read after the call is marked on its row, and a query finds an event's detail",
  async (context) => {
    const early = `configure("info"); const log = getLogger("shop"); log.info("early text"); log.info("early", { n: 1 });`;
    const { panel } = await openApp(context, `const { configure, getLogger } = loggrove; ${early}`);
    await context.page.evaluate(() => {
      const log = getLogger("shop");
      const cart = { n: 1 };
      // As Svelte's proxies do.
      log.info("state", new Proxy({ n: 2 }, { setPrototypeOf: () => false }), cart);
      log.info("plain", cart);
      log.info(new CustomEvent("added", { detail: { sku: "fern" } }));
      cart.n++;
    });
    const event = expect.stringContaining("CustomEvent");
    await messages(panel).toEqual(["early text", "early {n: 1}", "state {n: 2} {n: 1}", "plain {n: 1}", event]);
    await markedRows(panel).toEqual(["early {n: 1}", "state {n: 2} {n: 1}"]);
    await panel.fill(QUERY, "sku=fern");
    await messages(panel).toEqual([event]);
  },
);

inChromium("a frame's MobX is paused while the page's agent reads its records", async (context) => {
  const { panel, site } = await openApp(context);
  await context.page.evaluate(async (src) => {
    const frame = Object.assign(document.createElement("iframe"), { src });
    await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
    frame.contentWindow.getLogger().warn("framed");
  }, site.origin);
  await messages(panel).toEqual([expect.stringContaining("framed")]);
  await context.page.evaluate(() => {
    const state = { trackingDerivation: "an effect" };
    frames[0].__mobxGlobals = state;
    frames[0].getLogger().warn({ toJSON: () => `tracked by ${state.trackingDerivation}` });
  });
  await expect.poll(async () => (await panel.texts(MESSAGES)).at(-1)).toContain("tracked by null");
});

inChromium("records are ordinary on a page that has replaced built-ins and the stack's hook", async (context) => {
  const patches = `
    Array.prototype.toJSON = function () { return "[" + this + "]"; };
    Date.prototype.toJSON = () => "wrong";
    Array.from = () => [];
    Object.prototype.extra = 1;
    delete window.DOMException;
    Error.prepareStackTrace = (error, sites) => sites;
    window.run = function checkout() {
      getLogger("shop").warn("got", [1, [2]], new Date(0), new Set([3]));
      getLogger("shop").error(new RangeError("far"));
      Error.prepareStackTrace = () => { throw new Error("no stacks"); };
      getLogger("shop").error(new TypeError("odd"));
      delete Object.prototype.extra;
      return heard;
    };`;
  const { panel } = await openApp(context, patches);
  const texts = ["got [1, [2]] 1970-01-01T00:00:00.000Z Set {3}", "RangeError: far", "TypeError: odd"];
  const heard = texts.join("|").replace("1970-01-01T00:00:00.000Z", await context.page.evaluate("String(new Date(0))"));
  expect(await context.page.evaluate("run().join('|')")).toBe(heard);
  await messages(panel).toEqual([texts[0].replace("Set ", "Set(1) "), texts[1], texts[2]]);
  await expect
    .poll(() => panel.texts(`${RECORDS} .site .site-link`))
    .toEqual(Array(3).fill(expect.stringContaining("app.")));
});

inChromium("with no backlog, logged elements are freed; by default they are not", async ({ page }) => {
  await page.goto((await serve({ "/app.ts": PRELUDE })).origin);
  const devtools = await page.createCDPSession();
  const alive = async () => {
    await devtools.send("HeapProfiler.collectGarbage");
    return page.evaluate(() => logged.filter((ref) => ref.deref()).length);
  };
  const logElements = () =>
    page.evaluate(() => {
      window.logged = Array.from({ length: 200 }, () => {
        const element = document.createElement("div");
        getLogger().warn("removed", element);
        return new WeakRef(element);
      });
    });
  await page.evaluate(() => configure({ loggers: { "": { handlers: [] } } }));
  await logElements();
  expect(await alive()).toBe(200);
  await page.evaluate(() => configure({ backlog: 0 }));
  await expect.poll(alive).toBe(0);
  await logElements();
  await expect.poll(alive).toBe(0);
});
