import { execFile } from "node:child_process";
import { mkdir, readFile, symlink } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { createServer } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { inChromium, inPackage, writeFolder } from "../../support/index.js";
import { STRIP_TYPES } from "./strip-types.js";

const STORE = `import { getLogger as named } from "loggrove";
interface Erased {
  sku: string;
}
// getLogger(import.meta)
export const text = "é getLogger(import.meta)";
export const log = named(import.meta), mark = (globalThis as any).marker?.("here");
`;

const MONOREPO = {
  "package.json": '{ "name": "monorepo", "type": "module" }',
  "shop/package.json": '{ "name": "shop", "type": "module" }',
  "shop/index.html": '<script type="module" src="/src/main.ts"></script>',
  "shop/src/cart/store.ts": STORE,
  "shop/src/levels.ts": `import { defineLevels } from "loggrove"; export const getLogger = defineLevels({ verbose: 15 });`,
  "shop/src/main.ts": `
    import { log as button } from "@acme/ui";
    import { log, text } from "./cart/store.ts";
    import { getLogger } from "./levels.ts";
    globalThis.result = [log.name, button.name, getLogger(import.meta).name, text];
    console.log(JSON.stringify(globalThis.result));`,
  "ui/package.json": '{ "name": "@acme/ui", "type": "module", "exports": "./src/button/index.js" }',
  "ui/src/button/index.js": `import * as loggrove from "loggrove"; export const log = loggrove.getLogger(import.meta);`,
};
const NAMED = ["shop.cart.store", "acme.ui.button", "shop.main", "é getLogger(import.meta)"];

const BUILDS = {
  Vite: `
    import loggrove from "loggrove/vite";
    import { build } from "vite";
    const rollupOptions = { input: "src/main.ts", output: { entryFileNames: "main.js" } };
    await build({ plugins: [loggrove()], build: { sourcemap: true, rollupOptions } });`,
  webpack: `
    import loggrove from "loggrove/webpack";
    import webpack from "webpack";
    const module = { rules: [{ test: /\\.ts$/, loader: "./strip-types.cjs" }] };
    const config = { mode: "production", entry: "./src/main.ts", devtool: "source-map", module, plugins: [loggrove()] };
    webpack(config, (error, stats) => {
      if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString());
    });`,
};

const runNode = (file, cwd) => promisify(execFile)(process.execPath, [file], { cwd });

/** Returns the app's folder. Its sibling package is linked, as a workspace's is. */
async function writeMonorepo(more = {}) {
  const folder = await writeFolder({ ...MONOREPO, ...more });
  await mkdir(join(folder, "node_modules/@acme"), { recursive: true });
  await symlink(join(folder, "ui"), join(folder, "node_modules/@acme/ui"), "junction");
  return join(folder, "shop");
}

test.each(Object.keys(BUILDS))("a %s build names a monorepo's modules and keeps the source map right", async (name) => {
  const cwd = await writeMonorepo({ "shop/build.js": BUILDS[name], "shop/strip-types.cjs": STRIP_TYPES });
  expect((await runNode("build.js", cwd)).stderr).toBe("");
  expect(JSON.parse((await runNode("dist/main.js", cwd)).stdout)).toEqual(NAMED);

  const code = await readFile(join(cwd, "dist/main.js"), "utf8");
  const above = code.slice(0, code.search(/["`]here["`]/)).split("\n");
  const map = new TraceMap(await readFile(join(cwd, "dist/main.js.map"), "utf8"));
  expect(originalPositionFor(map, { line: above.length, column: above.at(-1).length })).toMatchObject({
    source: expect.stringMatching(/src\/cart\/store\.ts$/),
    line: 7,
    column: STORE.split("\n")[6].indexOf('"here"'),
  });
  expect(code).not.toContain(cwd);
});

test.each(Object.keys(BUILDS))("a %s build without the plugin still runs, with names from the URL", async (name) => {
  const build = BUILDS[name].replace("[loggrove()]", "[]");
  const cwd = await writeMonorepo({ "shop/build.js": build, "shop/strip-types.cjs": STRIP_TYPES });
  await runNode("build.js", cwd);
  const [store] = JSON.parse((await runNode("dist/main.js", cwd)).stdout);
  expect(store).toMatch(name === "Vite" ? /\.dist\.main$/ : /\.shop\.src\.cart\.store$/);
});

inChromium("Vite's dev server gives the same names, and without the plugin the URL gives one", async ({ page }) => {
  const { default: loggrove } = await import(inPackage("dist/runtime/tooling/vite.js"));
  const namesWith = async (plugins) => {
    const root = await writeMonorepo();
    const server = await createServer({ root, plugins, logLevel: "silent", server: { host: "127.0.0.1", port: 0 } });
    onTestFinished(() => server.close());
    await page.goto((await server.listen()).resolvedUrls.local[0]);
    return (await page.waitForFunction(() => globalThis.result)).jsonValue();
  };
  expect(await namesWith([loggrove()])).toEqual(NAMED);
  expect((await namesWith([]))[0]).toBe("src.cart.store");
});
