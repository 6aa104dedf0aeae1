import { execFile } from "node:child_process";
import { readdir, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect } from "vitest";
import { embeddedPanel, inChromium, inPackage, serve, writeFolder } from "../../support/index.js";
import { MESSAGES, QUERY } from "../../support/panel.js";

/** Logs from its first line, and keeps what reaches a handler. */
const BODY = `
  const memory = memoryHandler();
  getLogger().addHandler(memory);
  window.speak = () => {
    getLogger("shop.cart").warn("from the cart");
    getLogger("vendor.ads").warn("from the ads");
  };
  speak();
  window.heard = () => memory.records.map((record) => record.name);`;

const MAIN = `
  import { getLogger, memoryHandler } from "loggrove";
  ${BODY}
  window.showPanel = async () => void (await import("loggrove/panel")).mountPanel();`;

const BUNDLED = {
  Vite: {
    "index.html": '<!doctype html><script type="module" src="/src/index.js"></script>',
    "build.js": `
      import loggrove from "loggrove/vite";
      import { build } from "vite";
      await build({ plugins: [loggrove()], build: { assetsDir: "" } });`,
  },
  webpack: {
    "dist/index.html": '<!doctype html><meta charset="utf-8"><script src="/main.js"></script>',
    "build.js": `
      import loggrove from "loggrove/webpack";
      import webpack from "webpack";
      webpack({ mode: "development", devtool: false, plugins: [loggrove()] }, (error, stats) => {
        if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString());
      });`,
  },
};

const heard = (page) => page.evaluate(() => heard());

/** Mutes a logger from the extension, which must hold from the first line of a load with DevTools closed. */
async function runMainJob({ browser, page }, site) {
  await page.goto(site.origin);
  expect(await heard(page)).toEqual(["shop.cart", "vendor.ads"]);
  const { panel, close } = await browser.openPanel(page);
  await expect.poll(() => panel.texts('[aria-label="Records"]')).toEqual([expect.stringContaining("from the ads")]);
  await panel.click('[aria-label="Mute vendor"]');
  await page.waitForFunction(() => localStorage.loggrove?.includes("vendor"));
  await page.evaluate(() => speak());
  expect(await heard(page)).toEqual(["shop.cart", "vendor.ads", "shop.cart"]);
  await close();
  await page.reload();
  expect(await heard(page)).toEqual(["shop.cart"]);

  await page.evaluate(() => showPanel());
  const embedded = await embeddedPanel(page);
  await embedded.waitFor('[aria-label="Mute vendor"][aria-pressed="true"]');
  // The engine for regular expressions is a chunk of its own.
  await embedded.fill(QUERY, "/c.rt$/");
  await embedded.waitFor(`${MESSAGES} mark`);
  await embedded.fill(QUERY, "");
}

for (const [bundler, files] of Object.entries(BUNDLED)) {
  inChromium(`in a ${bundler} app, a mute holds after a reload`, async (fixtures) => {
    const cwd = await writeFolder({ ...files, "src/index.js": MAIN });
    expect((await promisify(execFile)(process.execPath, ["build.js"], { cwd })).stderr).toBe("");
    const built = (await readdir(join(cwd, "dist"))).map(async (name) => [
      `/${name}`,
      await readFile(join(cwd, "dist", name), "utf8"),
    ]);
    await runMainJob(fixtures, await serve(Object.fromEntries(await Promise.all(built))));
  });
}

inChromium("from a script tag, a mute holds after a reload", async (fixtures) => {
  const { resolve } = createRequire(inPackage("../../server.js"));
  const site = await serve({
    "/loggrove.global.js": await readFile(resolve("loggrove/dist/loggrove.global.js"), "utf8"),
    "/worker.js": `importScripts("/loggrove.global.js");
      loggrove.connectWorker();
      loggrove.getLogger("search").warn("from the worker");`,
    "/loggrove-panel.js": await readFile(resolve("loggrove/panel"), "utf8"),
    "/index.html": `<!doctype html>
      <script>const before = Object.keys(window);</script>
      <script src="/loggrove.global.js"></script>
      <script>
        const added = Object.keys(window).filter((key) => !before.includes(key));
        const { getLogger, memoryHandler } = loggrove;
        ${BODY}
        window.showPanel = async () => void (await import("/loggrove-panel.js")).mountPanel();
      </script>`,
  });
  await runMainJob(fixtures, site);
  await fixtures.page.evaluate(() => void new Worker("/worker.js"));
  const panel = await embeddedPanel(fixtures.page);
  await expect.poll(() => panel.texts('[aria-label="Records"]')).toEqual([expect.stringContaining("from the worker")]);
  expect(await fixtures.page.evaluate("added")).toEqual(["loggrove"]);
  expect(await fixtures.page.evaluate(() => Object.keys(loggrove))).toEqual(
    expect.arrayContaining(["captureConsole", "connectWorker", "httpHandler", "storeHandler"]),
  );
});

inChromium("importing every entry for pages leaves nothing but the tree", async ({ page }) => {
  const entries = ["", "/store", "/http", "/otel", "/adapters", "/worker", "/panel"];
  const site = await serve({
    "/all.ts": entries.map((entry, index) => `export * as entry${index} from "loggrove${entry}";`).join("\n"),
  });
  await page.goto(site.origin);
  const [before, after] = await page.evaluate(`(async () => {
    const look = async () => ({
      globals: Reflect.ownKeys(window).map(String),
      console: Object.values(console).map(String),
      html: document.documentElement.outerHTML,
      stored: [localStorage.length, sessionStorage.length, await indexedDB.databases()],
    });
    return [await look(), await import("/all.js").then(look)];
  })()`);
  expect(after).toEqual({ ...before, globals: [...before.globals, "Symbol(loggrove)"] });
});

inChromium("the embedded panel leaves an app's own Preact and React alone", async ({ page }) => {
  const site = await serve({
    "/app.ts": `
      import { signal } from "@preact/signals";
      import { getLogger } from "loggrove";
      import { mountPanel } from "loggrove/panel";
      import { h, options, render } from "preact";
      import { createElement, useState } from "react";
      import { createRoot } from "react-dom/client";

      window.seen = new Set();
      const { vnode } = options;
      options.vnode = (node) => (typeof node.type === "string" && seen.add(node.type), vnode?.(node));
      const root = () => document.body.appendChild(document.createElement("div"));
      const log = getLogger("shop");

      const count = signal(0);
      const onClick = () => log.warn("preact", ++count.value);
      render(h(() => h("u", { id: "preact", onClick }, count.value)), root());
      createRoot(root()).render(createElement(() => {
        const [count, set] = useState(0);
        return createElement("b", { id: "react", onClick: () => (log.warn("react"), set(count + 1)) }, count);
      }));
      window.mounted = mountPanel();`,
  });
  const errors = [];
  page.on("pageerror", (error) => errors.push(error));
  await page.goto(site.origin);
  const panel = await embeddedPanel(page);
  const clickBoth = async (text) => {
    for (const id of ["#preact", "#react"]) {
      await page.locator(id).click();
      await expect.poll(() => page.$eval(id, (element) => element.textContent)).toBe(text);
    }
  };
  await clickBoth("1");
  await expect.poll(() => panel.texts('[aria-label="Records"]')).toEqual([expect.stringMatching(/preact.*react/s)]);
  await page.evaluate(() => mounted.unmount());
  await clickBoth("2");
  expect(await page.evaluate(() => [...seen])).toEqual(["u"]);
  expect(errors).toEqual([]);
});
