import { build, preview } from "vite";
import { expect, onTestFinished } from "vitest";
import { inChromium, inPackage } from "../../support/index.js";
import { clickText, messages, named, pickFromRecordMenu, QUERY, RECORDS } from "../../support/panel.js";
import { onVite, onWebpack, openShop, writeShop } from "./dev-shop.js";

const BEAT = 'log.info("heartbeat sent");';
const FAILURE = 'log.error("payment failed");';

const pluginFor = async (bundler, options) =>
  (await import(inPackage(`dist/runtime/tooling/${bundler}.js`))).default(options);
const heard = (page, code) => expect.poll(() => page.evaluate(`heard.length = 0; ${code}; heard`));
const rules = (panel) => expect.poll(() => panel.texts(".list li"));

const SERVERS = {
  Vite: async (root) => onVite([await pluginFor("vite")])(root),
  webpack: async (root) => onWebpack("eval-source-map", [await pluginFor("webpack")])(root),
};

for (const [name, start] of Object.entries(SERVERS)) {
  inChromium(`with the plugin on ${name}, places and mutes hold through edits`, async (fixtures) => {
    const { page } = fixtures;
    const { panel, devtools, edit } = await openShop(fixtures, start, BEAT);
    const requested = [];
    page.on("request", (request) => request.resourceType() === "fetch" && requested.push(request.url()));
    await page.evaluate("sync(); total()");
    await expect.poll(() => panel.texts(`${RECORDS} .site`)).toEqual(["cart.ts:11", "cart.ts:14"]);
    await panel.fill(QUERY, "file:src/cart.ts:14");
    await messages(panel).toEqual(["subtotal"]);
    await panel.click(named("Clear the query"));
    expect(requested).toEqual([]);

    await pickFromRecordMenu(panel, "subtotal", "Mute this function");
    await pickFromRecordMenu(panel, "heartbeat", "Mute this line");
    await heard(page, "sync(); total()").toEqual([]);
    await panel.click(named("Rules"));

    // The error takes the muted place, and the code from before the edit goes on running.
    await page.evaluate("void (window.before = sync)");
    await edit(FAILURE, BEAT);
    await heard(page, "before(); sync(); total()").toEqual(["payment failed"]);
    await rules(panel).toEqual([
      expect.stringMatching(/^total\(\) in cart.ts in shop.cart muted, \d+ suppressed$/),
      expect.stringMatching(/^cart.ts:11 heartbeat sent in shop.cart, up to info, now at cart.ts:12 muted/),
    ]);
    await edit(BEAT);
    await heard(page, "sync(); total()").toEqual([]);

    await page.reload();
    await page.waitForFunction("window.edition");
    await rules(panel).toEqual([
      "total() in cart.ts in shop.cart matches nothing",
      "cart.ts:11 heartbeat sent in shop.cart, up to info matches nothing",
    ]);
    await edit(BEAT, FAILURE, BEAT);
    await heard(page, "sync(); total()").toEqual(["payment failed", "heartbeat sent"]);
    expect(await panel.texts(".notice")).toEqual([expect.stringContaining("It now applies only to cart.ts:11")]);
    await panel.click(named("Close"));
    await clickText(panel, ".site-link", ":12");
    await expect.poll(() => devtools.openLine()).toContain("payment failed");
    // Vite's compiled module may have the URL of its source, and DevTools then prefer it.
    if (name !== "Vite") expect(await devtools.openSource()).toBe("cart.ts:12");
  });
}

inChromium("a pinned line's mute from before the plugin is carried over", async ({ browser, page }) => {
  const plugin = await pluginFor("vite");
  const { panel, devtools } = await openShop({ browser, page }, onVite([plugin]), BEAT, BEAT);
  // As the panel saves it on this server without the plugin.
  const site = { logger: "shop.cart", file: "/src/cart.ts", line: 5, column: 6, label: "cart.ts:12" };
  await page.evaluate((sites) => override({ sites }), [{ ...site, text: "heartbeat sent", pinned: true }]);
  await panel.click(named("Rules"));
  await rules(panel).toHaveLength(1);
  await heard(page, "sync()").toEqual(["heartbeat sent"]);
  await rules(panel).toEqual([expect.stringMatching(/^cart.ts:12 .* stays on this line muted, \d+ suppressed$/)]);
  await panel.click(named("Close"));
  await clickText(panel, ".site-link", ":11");
  await expect.poll(() => devtools.openLine()).toContain("heartbeat sent");
});

inChromium("the panel says what a build was stripped of, and opens its sources", async ({ browser, page }) => {
  const root = await writeShop(['log.debug("checking");', BEAT], {
    "src/main.js": `import "./logging.js"; import "./cart.ts";
      window.search = () => void new Worker(new URL("./search.js", import.meta.url), { type: "module", name: "search" });`,
    "src/search.js": `import { getLogger } from "loggrove"; import { connectWorker } from "loggrove/worker";
      connectWorker(); getLogger("search").info("indexing"); getLogger("search").warn("ready");`,
  });
  const [forPage, forWorker] = await Promise.all(
    ["debug", "info"].map((strip) => pluginFor("vite", { strip, sites: true })),
  );
  const shared = { root, logLevel: "silent" };
  await build({ ...shared, plugins: [forPage], worker: { plugins: () => [forWorker] }, build: { sourcemap: true } });
  const server = await preview({ ...shared, preview: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  await page.goto(server.resolvedUrls.local[0]);
  const devtools = await browser.openPanel(page);
  const { panel } = devtools;
  const sentence = expect.stringContaining("This build was stripped of calls at debug and below");
  await expect.poll(() => panel.texts(".status-bar .stripped, .nothing")).toEqual([sentence, "debug stripped"]);

  await page.evaluate("sync()");
  await messages(panel).toEqual(["heartbeat sent"]);
  expect(await panel.texts(".notice")).toEqual([]);
  await panel.select(named("Level of shop.cart"), "debug");
  await expect.poll(() => panel.texts(".notice")).toEqual([sentence]);
  await pickFromRecordMenu(panel, "heartbeat", "Show suppressed calls before this");
  await expect.poll(() => panel.texts(".toast")).toEqual([expect.stringContaining("stripped from the build")]);
  await clickText(panel, "[role=treeitem] .name", "cart");
  await expect.poll(() => panel.texts(".logger-details dd")).toContainEqual(sentence);

  await page.evaluate("search()");
  await panel.waitFor('.stripped[title^="The build of the worker search was stripped of calls at info"]');
  await clickText(panel, ".site-link", "cart.ts:12");
  await expect.poll(() => devtools.openSource()).toBe("cart.ts:12");
});
