// A shop in TypeScript on real dev servers, whose cart a test can edit.

import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import webpack from "webpack";
import WebpackDevServer from "webpack-dev-server";
import { writeFolder } from "../../support/index.js";
import { named, PRELUDE } from "../../support/panel.js";
import { printedBy, startViteIn } from "../adapters/page.js";
import { STRIP_TYPES } from "../plugin/strip-types.js";

/** The first of the lines is line 11, which no compiler keeps. `window.edition` tells which version has run. */
function cart(lines: string[], edition: number): string {
  return `import { getLogger } from "loggrove";

interface Item {
  sku: string;
  price: number;
  amount: number;
}

const log = getLogger("shop.cart");
function sync(items: Item[]) {
  ${lines.join("\n  ")}
}
function total() {
  log.info("subtotal");
}
Object.assign(window, { sync, total, edition: ${edition} });`;
}

export function writeShop(lines: string[], more = {}): Promise<string> {
  return writeFolder({
    "package.json": '{ "name": "shop" }',
    "index.html": '<script type="module" src="/src/main.js"></script>',
    "public/webpack.html": '<script src="/main.js"></script>',
    "strip-types.cjs": STRIP_TYPES,
    "src/main.js": `import "./logging.js"; import "./cart.ts";
      if (import.meta.webpackHot) import.meta.webpackHot.accept("./cart.ts", () => {});
      else if (import.meta.hot) import.meta.hot.accept("./cart.ts", () => {});`,
    "src/logging.js": `${PRELUDE} loggrove.configure("info");`,
    "src/cart.ts": cart(lines, 0),
    ...more,
  });
}

export const onVite =
  (plugins = []) =>
  (root) =>
    startViteIn(root, { plugins });

export const onWebpack =
  (devtool, plugins = []) =>
  async (context) => {
    const compiler = webpack({
      context,
      devtool,
      plugins,
      mode: "development",
      entry: "./src/main.js",
      module: { rules: [{ test: /\.ts$/, loader: "./strip-types.cjs" }] },
      stats: "none",
      infrastructureLogging: { level: "none" },
    });
    const options = {
      host: "127.0.0.1",
      port: 0,
      client: { logging: "info" },
      static: { directory: join(context, "public"), watch: false },
    };
    const server = new WebpackDevServer(options, compiler);
    onTestFinished(() => server.stop());
    await server.start();
    return `http://127.0.0.1:${server.server.address().port}/webpack.html`;
  };

/** Starts the shop and opens the panel. `edit` gives the function `sync` other lines, by a hot update. */
export async function openShop({ browser, page }, start, ...lines: string[]) {
  const root = await writeShop(lines);
  const printed = printedBy(page);
  await page.goto(await start(root));
  // An edit from before the server's client has connected would be missed.
  await expect.poll(() => printed.join()).toMatch(/\[vite\] connected|Hot Module Replacement enabled/);
  await page.waitForFunction("window.edition === 0");
  const devtools = await browser.openPanel(page);
  await devtools.panel.waitFor(named("Level of shop.cart"));
  let edition = 0;
  const edit = async (...lines) => {
    await page.evaluate("window.isSameLoad = true");
    await writeFile(join(root, "src/cart.ts"), cart(lines, ++edition));
    await expect.poll(() => page.evaluate("[window.edition, window.isSameLoad]")).toEqual([edition, true]);
  };
  return { root, devtools, panel: devtools.panel, edit };
}
