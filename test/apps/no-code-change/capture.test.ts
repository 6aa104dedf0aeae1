import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { createElement } from "react";
import { renderToPipeableStream } from "react-dom/server";
import { build, createLogger } from "vite";
import { expect, test } from "vitest";
import { ALWAYS } from "../../support/always-capture.js";
import { inChromium, inPackage, serve } from "../../support/index.js";
import { MESSAGES, named, pickFromMore } from "../../support/panel.js";
import { compilerFor, FIRST, INLINE, listen, recordsOf, startVite, startWebpack, writeApp } from "./servers.js";

const CAPTURE = "Capture this page's console";
const INLINE_RECORD = "console.inline [inline] first";
const cart = (text) => `console.warn("${text}"); import.meta.hot?.accept(); import.meta.webpackHot?.accept();`;
const SHOP = {
  "index.html": `<!doctype html><script>${INLINE}</script><script type="module" src="/src/index.js"></script>`,
  "src/index.js": `import "./cart.js";`,
  "src/cart.js": cart("cart 1"),
};

const ADMIN = {
  "admin.html": `<!doctype html><script src="shared.js"></script><script src="admin.js"></script>`,
  "src/shared.js": `console.log("shared");`,
  "src/admin.js": `console.log("admin");`,
};
const ADMIN_ENTRIES = { shared: "./src/shared.js", admin: { import: "./src/admin.js", dependOn: "shared" } };
const ADMIN_RECORDS = ["console.src.shared shared", "console.src.admin admin"];

const shown = (panel) =>
  expect.poll(async () => (await panel.texts(MESSAGES)).filter((text) => !/^\[(vite|HMR|webpack)|favicon/.test(text)));
const hasButton = (page) => page.waitForSelector("loggrove-button");

inChromium("Vite: the main job under a base and a strict policy, with forwardConsole", async ({ browser, page }) => {
  const root = await writeApp({
    ...SHOP,
    "index.html": SHOP["index.html"].replace("</script>", `throw new Error("broken")</script>`),
    "admin/index.html": `<html><head><script>${INLINE}</script></head></html>`,
  });
  const terminal = [];
  const policy = "default-src 'none'; script-src 'nonce-abc'; connect-src 'self' ws:; img-src 'self'";
  const url = await startVite(root, {
    base: "/shop/",
    html: { cspNonce: "abc" },
    customLogger: { ...createLogger("silent"), warn: (text) => terminal.push(text) },
    server: { forwardConsole: true, headers: { "content-security-policy": policy } },
  });
  const printed = listen(page);
  await page.goto(url);
  await hasButton(page);
  const devtools = await browser.openPanel(page);
  const { panel } = devtools;
  const broken = expect.stringContaining("broken");
  await shown(panel).toEqual([FIRST, broken, "cart 1"]);
  expect(await panel.texts(".notice")).toEqual([]);

  await writeFile(join(root, "src/cart.js"), cart("cart 2"));
  await shown(panel).toEqual([FIRST, broken, "cart 1", "cart 2"]);
  await expect.poll(() => terminal.filter((text) => text.includes("cart 2"))).toHaveLength(1);
  expect((await recordsOf(page)).slice(1)).toEqual([
    "uncaught.error Error: broken",
    "console.src.cart cart 1",
    "console.src.cart cart 2",
  ]);
  await panel.click(named("Clear records"));
  await page.reload();
  await shown(panel).toEqual([FIRST, broken, "cart 2"]);

  await panel.click(named("Mute console.inline"));
  await expect.poll(() => page.evaluate(() => localStorage.loggrove)).toContain("inline");
  await devtools.close();
  printed.length = 0;
  await page.goto(`${url}admin/`);
  await page.goto(url);
  await expect.poll(() => printed).toContain("cart 2");
  expect(printed.filter((text) => !/^\[vite\]|broken/.test(text))).toEqual(["cart 2"]);
});

inChromium("the extension's captures and the app's own neither double it nor end it", async ({ browser, page }) => {
  const root = await writeApp({
    ...SHOP,
    "public/loggrove.js": await readFile(inPackage("dist/loggrove.global.js")),
    "index.html": `${SHOP["index.html"]}<script src="/loggrove.js"></script>
      <script>loggrove.captureConsole()(); loggrove.captureErrors()(); loggrove.getLogger("shop").warn("own")</script>`,
  });
  const url = await startVite(root);
  await page.goto(url);
  const { panel } = await browser.openPanel(page);
  await shown(panel).toEqual([FIRST, "own", "cart 1"]);
  await pickFromMore(panel, CAPTURE);
  await panel.waitFor((root) => root.body.textContent.includes("capture option"));

  await browser.access.grant(new URL(url).origin, async () => {
    await page.bringToFront();
    await pickFromMore(panel, ALWAYS);
  });
  await expect.poll(async () => (await browser.access.read()).scripts).toBeGreaterThan(0);
  await panel.click(named("Clear records"));
  await page.reload();
  await shown(panel).toEqual([FIRST, "own", "cart 1"]);

  await pickFromMore(panel, ALWAYS);
  await expect.poll(async () => (await browser.access.read()).scripts).toBe(0);
  await page.evaluate(() => {
    // What the panel does when the site's capture is switched off in another tab.
    window[Symbol.for("loggrove.extension.capture.2")].undo();
    console.log("later");
    dispatchEvent(new ErrorEvent("error", { message: "thrown later" }));
  });
  await shown(panel).toEqual([FIRST, "own", "cart 1", "later", expect.stringContaining("thrown later")]);
  expect(await panel.texts(".notice")).toEqual([]);
});

const DOCUMENT = `(h, inline) =>
  h("html", null,
    h("head", null, h("script", { dangerouslySetInnerHTML: { __html: inline } })),
    h("body", null, h("p", null, "Ferns")))`;

inChromium("Vite: a page that React streams and hydrates whole, and one from another server", async ({ page }) => {
  const root = await writeApp({
    ...SHOP,
    "src/client.js": `
      import { createElement, useEffect } from "react";
      import { hydrateRoot } from "react-dom/client";
      function App() {
        useEffect(() => console.log("hydrated"), []);
        return (${DOCUMENT})(createElement, ${JSON.stringify(INLINE)});
      }
      window.hydrate = () => hydrateRoot(document, createElement(App));`,
  });
  const render = (_request, response) => {
    const html = new Function(`return ${DOCUMENT}`)()(createElement, INLINE);
    response.setHeader("content-type", "text/html");
    renderToPipeableStream(html, { bootstrapModules: ["/src/client.js"] }).pipe(response);
  };
  const url = await startVite(root, {
    appType: "custom",
    optimizeDeps: { include: ["react", "react-dom/client"] },
    plugins: [{ name: "framework", configureServer: (server) => () => server.middlewares.use(render) }],
  });
  const printed = listen(page);
  await page.goto(url);
  await hasButton(page);
  await page.waitForFunction(() => window.hydrate);
  await page.evaluate(() => void hydrate());
  await expect.poll(() => printed).toContain("hydrated");
  expect(printed.filter((text) => !/^\[(inline|vite)\]|React DevTools/.test(text))).toEqual(["hydrated"]);
  expect(await recordsOf(page)).toEqual(expect.arrayContaining([INLINE_RECORD, "console.src.client hydrated"]));
  expect(await page.$$("script[data-loggrove]")).toEqual([]);

  const scripts = ["@vite/client", "src/index.js"].map((path) => `<script type="module" src="${url}${path}"></script>`);
  await page.goto((await serve({ "/index.html": scripts.join("") })).origin);
  await hasButton(page);
  expect(await recordsOf(page)).toEqual(["console.src.cart cart 1"]);
});

inChromium(
  "webpack: the main job, on static and built pages, with entries of each shape",
  async ({ browser, page }) => {
    const context = await writeApp({
      ...SHOP,
      ...ADMIN,
      "public/index.html": `<!doctype html><script>${INLINE}</script><script src="/main.js"></script>`,
      "src/index.js": `
      import "./cart.js";
      const inner = new Worker(new URL("./worker.js", import.meta.url));
      window.answers = [inner, new Worker("/worker.js")].map((worker) => new Promise((resolve) => {
        worker.onmessage = worker.onerror = ({ data, message }) => resolve(data ?? message);
      }));`,
      "src/worker.js": `postMessage(\`\${console.log}\`.includes("function log") ? "untouched" : "captured");`,
      "public/admin.html": ADMIN["admin.html"],
    });
    const entry = async () => ({
      main: "./src/index.js",
      worker: ["./src/worker.js"],
      ...ADMIN_ENTRIES,
    });
    const url = await startWebpack(context, { entry });
    const printed = listen(page);
    await page.goto(url);
    await hasButton(page);
    expect(await page.evaluate(() => Promise.all(answers))).toEqual(["untouched", "untouched"]);
    const { panel } = await browser.openPanel(page);
    await shown(panel).toEqual([FIRST, "cart 1"]);
    await writeFile(join(context, "src/cart.js"), cart("cart 2"));
    await shown(panel).toEqual([FIRST, "cart 1", "cart 2"]);
    await expect.poll(() => panel.texts(".notice")).toEqual([expect.stringContaining("cannot see a worker")]);

    await panel.click(named("Mute console.src.cart"));
    await expect.poll(() => page.evaluate(() => localStorage.loggrove)).toContain("cart");
    printed.length = 0;
    await page.reload();
    await hasButton(page);
    expect(printed.filter((text) => /cart|inline|uncaught/.test(text))).toEqual([expect.stringContaining("[inline]")]);

    await page.goto(`${url}admin.html`);
    await hasButton(page);
    expect(await recordsOf(page)).toEqual(ADMIN_RECORDS);
  },
);

async function filesIn(folder) {
  const entries = await readdir(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(
    await Promise.all(paths.map(async (path) => [path.slice(folder.length), await readFile(path, "utf8")])),
  );
}

async function buildWithWebpack(context, more) {
  const output = { path: join(context, "dist"), clean: true };
  const compiler = await compilerFor(context, { output, ...more });
  const stats = await promisify(compiler.run.bind(compiler))();
  await promisify(compiler.close.bind(compiler))();
  expect([...stats.compilation.errors, ...stats.compilation.warnings]).toEqual([]);
  return filesIn(output.path);
}

const BUILT_PAGE = { ...SHOP, "index.html": SHOP["index.html"].replace("/src", "./src") };

inChromium(
  "webpack: on any server, a built page is captured from its start, and others from an entry",
  async ({ page }) => {
    const context = await writeApp({ ...BUILT_PAGE, ...ADMIN });
    const visit = async (entry, path) => {
      const files = { ...(await buildWithWebpack(context, { entry })), "/admin.html": ADMIN["admin.html"] };
      expect(files[path]).not.toContain("__WEBPACK");
      const site = await serve(Object.fromEntries(Object.entries(files).map(([name, text]) => [`/shop${name}`, text])));
      await page.goto(site.url(`/shop${path}`));
      await hasButton(page);
      return recordsOf(page);
    };
    expect(await visit({ index: "./index.html" }, "/index.html")).toEqual([INLINE_RECORD, "console.src.cart cart 1"]);
    expect(await visit(ADMIN_ENTRIES, "/admin.html")).toEqual(ADMIN_RECORDS);
  },
);

test("production builds are byte for byte what they are without the plugin", async () => {
  const root = await writeApp(BUILT_PAGE);
  const withVite = async (config) => {
    await build({ root, logLevel: "silent", ...config });
    return filesIn(join(root, "dist"));
  };
  const withWebpack = (more) => buildWithWebpack(root, { mode: "production", entry: "./index.html", ...more });
  const plain = await withVite({ configFile: false });
  expect(JSON.stringify(plain)).toContain("cart 1");
  expect(await withVite({})).toEqual(plain);
  expect(await withVite({ mode: "development" })).toEqual(plain);
  expect(await withWebpack({})).toEqual(await withWebpack({ plugins: [] }));
});

test.each(["node", "webworker", "electron-main"])("webpack adds nothing for the target %s", async (target) => {
  const files = await buildWithWebpack(await writeApp(SHOP), { target });
  expect(Object.keys(files)).toEqual(["/main.js"]);
  expect(files["/main.js"]).toContain("cart 1");
  expect(files["/main.js"]).not.toContain("tooling/page");
});
