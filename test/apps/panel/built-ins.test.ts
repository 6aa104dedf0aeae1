import { expect } from "vitest";
import { inChromium, serve } from "../../support/index.js";
import { MESSAGES, messages, named, QUERY } from "../../support/panel.js";
import { published } from "./published.js";

const REPLACED = {
  "Prototype.js": published("prototype-js-core/prototype.js"),
  MooTools: published("mootools/lib/mootools-core-1.5.2-server.js"),
  "a toJSON on every array and object": `
    Array.prototype.toJSON = function () { return "[" + this.join() + "]"; };
    Object.prototype.toJSON = function () { return "an object"; };
    String.prototype.toJSON = function () { return '"' + this + '"'; };`,
  "additions to Object.prototype": `
    Object.prototype.extend = function () {};
    Object.prototype.isLegacy = true;`,
  "another JSON.stringify, a stack hook and no DOMException": `
    JSON.stringify = () => "replaced";
    Error.prepareStackTrace = (_, frames) => frames;
    delete window.DOMException;`,
};

for (const [what, script] of Object.entries(REPLACED)) {
  inChromium(`both panels work on a page with ${what}`, async ({ browser, page }) => {
    const site = await serve({
      "/index.html": `<!doctype html><script src="/legacy.js"></script><script type="module" src="/app.js"></script>`,
      "/legacy.js": script,
      "/app.ts": `import { getLogger, override } from "loggrove"; import { mountPanel } from "loggrove/panel";
        Object.assign(window, { getLogger, override, mountPanel });
        window.errors = "";
        for (const type of ["error", "unhandledrejection"]) {
          addEventListener(type, (event) => { errors += (event.error ?? event.reason).message; });
        }
        addEventListener("pagehide", () => getLogger("shop").warn("leaving"));
        getLogger("vendor").debug("noise");
        getLogger("shop").warn("cart", { skus: [1, 2] });`,
    });
    const CART = "cart {skus: [1, 2]}";
    const isEnabled = (name) => expect.poll(() => page.evaluate(`getLogger("${name}").isEnabled("warn")`));
    await page.goto(site.origin);
    const devtools = await browser.openPanel(page);
    await messages(devtools.panel).toEqual([CART]);
    await devtools.panel.click(named("Mute vendor"));
    await isEnabled("vendor").toBe(false);
    await page.evaluate(() =>
      override({ loggers: { vendor: { muted: true } }, sites: [{ logger: "a", file: "/a.js", line: 1 }] }),
    );
    await devtools.panel.click(named("Rules"));
    await expect.poll(() => devtools.panel.texts(".list .code")).toEqual(["vendor", "/a.js:1"]);
    await page.reload();
    await messages(devtools.panel).toEqual([CART, "leaving", CART]);
    expect(await devtools.panel.texts(".notice")).toEqual([]);
    await devtools.close();

    await page.evaluate(() => void mountPanel());
    // The test's own driver relies on the page's built-ins, so this reads and clicks by itself.
    const read = (css) =>
      expect.poll(() =>
        page.$$eval(`loggrove-panel >>> ${css}`, (elements) => elements.map((each) => each.textContent).join("|")),
      );
    const click = (css) => page.click(`loggrove-panel >>> ${css}`);
    await read(MESSAGES).toBe(CART);
    await page.evaluate(() => getLogger("shop").warn("paid 12 euros"));
    await click(QUERY);
    await page.keyboard.type("/(paid|owed) \\d+ [a-z]+s/");
    await read(MESSAGES).toBe("paid 12 euros");
    await click(named("Mute shop"));
    await isEnabled("shop").toBe(false);
    await click(named("Rules"));
    await read(".list .code").toBe("vendor|shop|/a.js:1");
    await read(".notice").toBe("");
    const mirror = JSON.parse(await page.evaluate(() => localStorage.loggrove));
    expect([mirror.loggers, mirror.sites.length]).toEqual([{ vendor: { muted: true }, shop: { muted: true } }, 1]);
    expect(await page.evaluate(() => errors)).toBe("");
  });
}
