import { writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { inspect } from "node:util";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import vue from "@vitejs/plugin-vue";
import { expect } from "vitest";
import { embeddedPanel, inChromium, inWebKit, serve, writeFolder } from "../../support/index.js";
import { MESSAGES, messages, named, pickFromRecordMenu, QUERY } from "../../support/panel.js";
import { mirrorOf } from "../../support/saved.js";
import { startVite, startWebpack } from "../no-code-change/servers.js";
import { build, CART, documented, SHOP } from "./shop.js";

const PAGE = (attributes) =>
  `<!doctype html><meta charset="utf-8"><div id="a"></div><div id="b"></div><script ${attributes}></script>`;
const mainOf = (more) => `import { createApp } from "vue";
  import Badge from "./Badge.vue";
  import * as cart from "./cart";
  createApp(Badge).mount("#a");
  window.cart = cart;
  ${more}
  window.shop = () => {
    for (const step of ["poll", "total", "explain"]) window.cart[step]();
    for (const button of document.querySelectorAll("button")) button.click();
  };
  shop();`;

const TYPESCRIPT = {
  loader: "babel-loader",
  options: { presets: [[createRequire(import.meta.url).resolve("@babel/preset-typescript"), { allExtensions: true }]] },
};
const WEBPACK = {
  entry: "./src/main.ts",
  resolve: { extensions: [".ts", ".js"] },
  module: {
    rules: [
      { test: /\.vue$/, loader: "vue-loader" },
      { test: /\.ts$/, ...TYPESCRIPT },
    ],
  },
};

const STACKS = {
  Vite: {
    files: (options) => ({
      "vite.config.js": documented(options ? "Stripping calls" : "Vite").replace("strip:", "sites: true, strip:"),
      "index.html": PAGE('type="module" src="/src/main.ts"'),
      "src/main.ts": mainOf(`import { mount } from "svelte";
        import Banner from "./Banner.svelte";
        mount(Banner, { target: document.querySelector("#b") });
        import.meta.hot?.accept("./cart", (next) => { window.cart = next; });`),
    }),
    start: (root) =>
      startVite(root, {
        plugins: [vue(), svelte({ configFile: false })],
        optimizeDeps: { include: ["loggrove", "vue"] },
      }),
    script: `import { svelte } from "@sveltejs/vite-plugin-svelte";
      import vue from "@vitejs/plugin-vue";
      import { build } from "vite";
      const rolldownOptions = { input: "src/main.ts", output: { entryFileNames: "main.js" } };
      await build({ plugins: [vue(), svelte({ configFile: false })], build: { sourcemap: "hidden", rolldownOptions } });`,
    components: ["badge Badge.vue:9", "banner 1 Banner.svelte:5"],
    stripped: 4,
  },
  webpack: {
    files: (options) => ({
      "webpack.config.js": `import { VueLoaderPlugin } from "vue-loader";
        ${documented("webpack", options).replace("plugins: [", "$&new VueLoaderPlugin(), ")}`,
      "public/index.html": PAGE('src="/main.js"'),
      "src/main.ts": mainOf(`import.meta.webpackHot?.accept("./cart", () => { window.cart = { ...cart }; });`),
    }),
    start: (root) => startWebpack(root, { ...WEBPACK, mode: "development" }),
    script: `import webpack from "webpack";
      import config from "./webpack.config.js";
      webpack({ ...config, ...${inspect(WEBPACK, { depth: null })}, mode: "production", devtool: "hidden-source-map" }, (error, stats) => {
        if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
      });`,
    components: ["badge Badge.vue:9"],
    stripped: 3,
  },
};

/** Each row's message and place. */
const rows = (panel) =>
  expect.poll(() =>
    panel.evaluate(
      (root, css) =>
        [...root.querySelectorAll(css)].map(
          (message) => `${message.textContent} ${message.closest(".record").querySelector(".site").textContent}`,
        ),
      MESSAGES,
    ),
  );
const cartAt = (line) => [`polling cart.ts:${line}`, `total fern here cart.ts:${line + 2}`];

async function shopAgain(page, panel) {
  await panel.click(named("Clear records"));
  await page.evaluate(() => shop());
}

/** Mutes a function and a logger, sets a level and filters. */
async function setRules(page, panel) {
  await pickFromRecordMenu(panel, "polling", "Mute this function");
  await panel.click(named("Mute shop.Badge"));
  await panel.select(named("Level of shop.cart"), "debug");
  await panel.fill(QUERY, "-banner");
  await expect
    .poll(() => mirrorOf(page))
    .toMatchObject({
      loggers: { "shop.Badge": { muted: true }, "shop.cart": { level: "debug" } },
      sites: [{ logger: "shop.cart", file: "/src/cart.ts", function: "poll" }],
    });
}

for (const [name, { files, start, script, components, stripped }] of Object.entries(STACKS)) {
  inChromium(`on ${name}'s dev server, rules and places hold through an edit`, async ({ browser, page }) => {
    const root = await writeFolder({ ...SHOP, ...files() });
    await page.goto(await start(root));
    await page.waitForFunction(() => window.shop);
    const { panel } = await browser.openPanel(page);
    // These are from before the panel opened.
    await rows(panel).toEqual([...cartAt(11), ...components]);
    await setRules(page, panel);

    await writeFile(
      join(root, "src/cart.ts"),
      `// Two\n// more\n${CART.replace("polling", "asking")}export const isNew = true;`,
    );
    await page.waitForFunction(() => window.cart.isNew);
    const afterEdit = ["total fern here cart.ts:15", "details of the cart a dump cart.ts:17"];
    await shopAgain(page, panel);
    await rows(panel).toEqual(afterEdit);
    await panel.click(named("Clear records"));
    await page.reload();
    await rows(panel).toEqual(afterEdit);
  });

  inChromium(`a minified ${name} build has places and no debug calls, and says so`, async ({ browser, page }) => {
    const root = await writeFolder({ ...SHOP, ...files({ sites: true, strip: "debug" }) });
    const { printed, code } = await build(root, script);
    expect(printed.match(/Loggrove stripped.*?debug\./g)).toEqual([
      `Loggrove stripped ${stripped} log calls at or below debug.`,
    ]);
    expect(code).not.toMatch(/details of|a dump/);
    await page.goto((await serve({ "/index.html": PAGE('type="module" src="/main.js"'), "/main.js": code })).origin);
    const { panel } = await browser.openPanel(page);
    await rows(panel).toEqual([...cartAt(11), ...components]);
    await expect.poll(() => panel.texts(".panel")).toEqual([expect.stringMatching(/stripped/i)]);
    await setRules(page, panel);
    await panel.click(named("Clear records"));
    await page.reload();
    await messages(panel).toEqual(["total fern here"]);
  });
}

const TAIL_CALLS = `import { getLogger } from "loggrove";
import { mountPanel } from "loggrove/panel";
const log = getLogger("shop");
const inTail = () => log.warn("in a tail call");
mountPanel();
window.shop = () => {
  log.log("warn", "by log.log");
  inTail();
  return true;
};`;

inWebKit("case 56: log.log has its place, and with the plugin so has a tail call", async ({ page }) => {
  const shopAt = async (url) => {
    await page.goto(url);
    const panel = await embeddedPanel(page);
    await panel.waitFor(named("Mute shop"));
    await page.evaluate(() => shop());
    return panel;
  };
  const site = await serve({ "/app.ts": TAIL_CALLS });
  await rows(await shopAt(site.origin)).toContain("by log.log app.ts:7");
  const files = { ...STACKS.Vite.files(), "package.json": SHOP["package.json"], "src/main.ts": TAIL_CALLS };
  const url = await startVite(await writeFolder(files), { optimizeDeps: { include: ["loggrove", "loggrove/panel"] } });
  await rows(await shopAt(url)).toEqual(["by log.log main.ts:7", "in a tail call main.ts:4"]);
});
