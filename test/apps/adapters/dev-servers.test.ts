import { createServer } from "vite";
import { expect, onTestFinished } from "vitest";
import webpack from "webpack";
import WebpackDevServer from "webpack-dev-server";
import { eachBrowser, serve, writeFolder } from "../../support/index.js";

/** A React app that knows nothing of Loggrove. Each call of `render` earns a new warning about a missing key. */
const APP = {
  "package.json": '{ "name": "shop" }',
  "src/main.js": `
    import { createElement } from "react";
    import { flushSync } from "react-dom";
    import { createRoot } from "react-dom/client";
    import { add } from "./cart/store.js";
    window.render = (tag) => {
      const root = createRoot(document.createElement("div"));
      flushSync(() => root.render(createElement(tag, null, [createElement("li")])));
      add(tag);
    };`,
  "src/cart/store.js": 'export const add = (what) => console.log("[tag] added " + what);',
};

async function startVite() {
  const root = await writeFolder({ ...APP, "index.html": '<script type="module" src="/src/main.js"></script>' });
  const server = await createServer({ root, logLevel: "silent", server: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => server.close());
  return (await server.listen()).resolvedUrls.local[0];
}

async function startWebpack() {
  const context = await writeFolder({ ...APP, "public/index.html": '<script src="/main.js"></script>' });
  const compiler = webpack({
    context,
    mode: "development",
    entry: "./src/main.js",
    stats: "none",
    infrastructureLogging: { level: "none" },
  });
  const server = new WebpackDevServer(
    { host: "127.0.0.1", port: 0, client: { logging: "info" }, static: `${context}/public` },
    compiler,
  );
  onTestFinished(() => server.stop());
  await server.start();
  return `http://127.0.0.1:${server.server.address().port}/`;
}

/** The script that puts the runtime into a page ahead of its own. */
async function captureScript() {
  const source = `
    import { getLogger, override } from "loggrove";
    import { captureConsole } from "loggrove/adapters";
    captureConsole();
    window.lines = [];
    getLogger().addHandler({ emit: ({ name, message }) => lines.push(name + " " + message) });
    window.override = override;`;
  const site = await serve({ "/capture.ts": source }, { esbuild: { format: "iife", sourcemap: false } });
  return (await fetch(site.url("/capture.js"))).text();
}

for (const [name, start] of Object.entries({ Vite: startVite, webpack: startWebpack })) {
  eachBrowser(`on a ${name} dev page, React's warnings are named by package and can be muted`, async ({ page }) => {
    const printed = [];
    page.on("console", (message) => printed.push(message.text()));
    const warnings = () => printed.filter((text) => text.includes('unique "key" prop'));
    await page.evaluateOnNewDocument(await captureScript());
    await page.goto(await start());
    await page.waitForFunction(() => window.render);

    await page.evaluate(() => render("ul"));
    await expect.poll(() => printed).toContain("[tag] added ul");
    expect(warnings()).toHaveLength(1);
    expect(await page.evaluate(() => lines)).toEqual(
      expect.arrayContaining([
        expect.stringMatching(/^console\.react-dom Each child in a list/),
        "console.src.cart.store.tag [tag] added ul",
        expect.stringMatching(name === "Vite" ? /^console\.vite \[vite\]/ : /^console\.webpack(-dev-server)? \[/),
      ]),
    );

    await page.evaluate(() => {
      override("-console.react-dom");
      render("ol");
    });
    await expect.poll(() => printed).toContain("[tag] added ol");
    expect(warnings()).toHaveLength(1);

    await page.evaluate(() => {
      override(null);
      render("menu");
    });
    await expect.poll(warnings).toHaveLength(2);
  });
}
