import { expect } from "vitest";
import { eachBrowser, embeddedPanel, inChromium, inFirefox, serve } from "../../support/index.js";
import { clickText, MESSAGES, messages, named, openApp, PRELUDE, RECORDS } from "../../support/panel.js";
import { onVite, onWebpack, openShop } from "./dev-shop.js";

const SENT = 'log.info("sent");';
const UNMAPPED = expect.stringMatching(/^cart.ts:\d+ unmapped$/);

/** Of the rows whose marks are final. */
const places = (panel) => expect.poll(() => panel.texts(`${RECORDS} .site:not(:has(.awaited))`));

/** The places of one call, before and after a hot update that leaves its compiled line as it was. */
async function expectPlaces(fixtures, devtool, expected) {
  const shop = await openShop(fixtures, onWebpack(devtool), SENT);
  await fixtures.page.evaluate("sync()");
  await places(shop.panel).toEqual(expected.slice(0, 1));
  await shop.edit("", "", 'log.info("sent again");');
  await fixtures.page.evaluate("sync()");
  await places(shop.panel).toEqual(expected);
  return shop;
}

for (const devtool of ["eval-source-map", "eval-cheap-module-source-map"]) {
  inChromium(`case 57: webpack's ${devtool} gives the right place, through a hot update`, async (fixtures) => {
    const { panel, devtools } = await expectPlaces(fixtures, devtool, ["cart.ts:11", "cart.ts:13"]);
    await clickText(panel, ".site-link", ":13");
    await expect.poll(() => devtools.openSource()).toBe("cart.ts:13");
  });
}

for (const [devtool, cause] of [
  ["eval", "it has no source map"],
  ["eval-cheap-source-map", "what the loaders made"],
]) {
  inChromium(
    `case 57: webpack's ${devtool} does not know the source's lines, and the row says so`,
    async (fixtures) => {
      const { panel } = await expectPlaces(fixtures, devtool, [UNMAPPED, UNMAPPED]);
      await clickText(panel, MESSAGES, "again");
      await expect
        .poll(() => panel.texts(".record-facts"))
        .toEqual([expect.stringMatching(/ unmapped$/), expect.stringContaining(cause)]);
    },
  );
}

inFirefox("case 57: without DevTools' scripts, the page finds webpack's modules in its own", async (fixtures) => {
  await expectPlaces(fixtures, "eval-source-map", ["cart.ts:11", "cart.ts:13"]);
});

eachBrowser("case 57: code from before Vite's hot update is not traced through the later map", async (fixtures) => {
  const { panel, devtools, edit } = await openShop(fixtures, onVite(), SENT, "void 0;");
  await fixtures.page.evaluate("void (window.before = sync)");
  // The script keeps its size.
  await edit("void 0;", SENT);
  await fixtures.page.evaluate("before(); sync()");
  // A browser may still have the earlier script in its cache.
  await places(panel).toEqual([expect.stringMatching(/^cart.ts:(11|\d+ unmapped)$/), "cart.ts:12"]);
  if (fixtures.browser.name !== "chromium") return;
  await clickText(panel, ".site-link", ":12");
  await expect.poll(() => devtools.openLine()).toContain("sent");
});

eachBrowser("case 57: a bundle that was rebuilt after it ran is not traced through the new map", async ({ page }) => {
  let source = "cart.ts";
  const bundle = (name, caching) => ({
    [`/${name}.js`]: (_, response) =>
      response
        .setHeader("content-type", "text/javascript")
        .setHeader("cache-control", caching)
        .end(`window.${name} = () => getLogger("shop").warn("${source}");\n//# sourceMappingURL=${name}.map`),
    [`/${name}.map`]: (_, response) =>
      response.end(JSON.stringify({ version: 3, sources: [source], names: [], mappings: "AAAA" })),
  });
  const site = await serve({
    "/index.html": `<script type="module" src="/app.js"></script>
      ${["cached", "uncached", "plain"].map((name) => `<script src="/${name}.js"></script>`).join("")}`,
    "/app.ts": `${PRELUDE} import { mountPanel } from "loggrove/panel"; mountPanel();`,
    "/plain.js": 'window.plain = () => getLogger("shop").warn("plain");',
    ...bundle("cached", "no-cache"),
    ...bundle("uncached", "no-store"),
  });
  await page.goto(site.origin);
  const panel = await embeddedPanel(page);
  await panel.waitFor(named("Level of root"));
  source = "checkout.ts";
  await page.evaluate("plain(); cached(); uncached()");
  await places(panel).toEqual(["plain.js:1", "cached.js:1 unmapped", "uncached.js:1 unmapped"]);
});

eachBrowser("case 58: after a reload, a start-up value is as at the call, or its row is marked", async (fixtures) => {
  const app = `const cart = { items: 1 }; getLogger("shop").warn("loaded", cart); cart.items++;`;
  const { panel } = await openApp(fixtures, app);
  await messages(panel).toEqual(["loaded {items: 2}"]);
  await panel.click(named("Clear records"));
  await messages(panel).toEqual([]);
  await fixtures.page.reload();
  await panel.waitFor(MESSAGES);
  const [[text], [end]] = [await panel.texts(MESSAGES), await panel.texts(`${RECORDS} .record:not(.expanded) .site`)];
  // The panel's agent may or may not reach the new page before its script does.
  expect([
    ["loaded {items: 1}", false],
    ["loaded {items: 2}", true],
  ]).toContainEqual([text, end.includes("later")]);
});
