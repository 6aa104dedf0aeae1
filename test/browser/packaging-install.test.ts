import { existsSync } from "node:fs";
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "esbuild";
import { publint } from "publint";
import { beforeAll, expect, inject, test } from "vitest";
import { inPackage, writeFolder } from "../support/index.js";
import { installAlone, installedFiles, removeApp } from "../support/install.js";
import { runNode, TYPED_APP, TYPED_LIBRARY, typeErrors, WITHOUT_PEERS } from "../support/package.js";

let app: string;
beforeAll(async () => {
  app = await installAlone(inject("tarball"));
  return () => removeApp(app);
});

test("the package holds the extension and no junk, and brings no build tool or peer", async () => {
  const files = Object.keys(await installedFiles(app));
  const wanted =
    /^(package\.json|README\.md|LICENSE|dist\/.*(\.js|\.js\.map|\.d\.ts|NOTICES\.txt)|dist\/(cjs|runtime\/core|runtime\/tooling\/page)\/package\.json|dist\/extension\/.*)$/;
  expect(files.filter((file) => !wanted.test(file))).toEqual([]);
  expect(files).toContain("dist/extension/manifest.json");
  const unwanted = ["@opentelemetry", "preact", "esbuild", "typescript", "vite", "webpack"];
  expect(unwanted.filter((name) => existsSync(join(app, "node_modules", name)))).toEqual([]);
});

test("publint has nothing to say", async () => {
  const tarball = new Uint8Array(await readFile(inject("tarball"))).buffer;
  expect((await publint({ pack: { tarball }, strict: true })).messages).toEqual([]);
});

test("every script for apps has a source map that holds its sources and ignore-lists them", async () => {
  const scripts = Object.keys(await installedFiles(app)).filter((file) => /^dist\/(?!extension\/).*\.js$/.test(file));
  expect(scripts).toEqual(expect.arrayContaining(["dist/runtime/core/logger.js", "dist/loggrove.global.js"]));
  for (const script of scripts) {
    const { sources, sourcesContent, ignoreList } = JSON.parse(await readFile(inPackage(`${script}.map`), "utf8"));
    expect(ignoreList, script).toEqual([...sources.keys()]);
    expect(sourcesContent, script).toHaveLength(sources.length);
  }
});

test.each([
  ["import", "server.mjs", "await import", []],
  ["require", "server.cjs", "require", []],
  ["require the CommonJS build of", "server.cjs", "require", ["--no-experimental-require-module"]],
])("Node can %s every entry with no effect but the tree, log quietly, and exit", async (_, file, load, flags) => {
  const server = `
    // Later versions of Node have these, and warn when one is touched.
    for (const name of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(globalThis, name, { get: () => console.error(name, "was touched") });
    }
    const before = [Reflect.ownKeys(globalThis), { ...console }];
    for (const entry of ${JSON.stringify(WITHOUT_PEERS)}) ${load}(entry);
    console.log(Reflect.ownKeys(globalThis).filter((key) => !before[0].includes(key)).map(String).join());
    console.log(Object.keys(console).every((key) => console[key] === before[1][key]));

    const { configure, consoleHandler, getLogger, override, textFormat } = ${load}("loggrove");
    configure({ loggers: { "": { handlers: [consoleHandler({ format: textFormat("{name} {message}") })] } } });
    override("shop=info, -shop.poll");
    (${load}("loggrove/worker")).connectWorker();
    (${load}("loggrove/adapters")).captureErrors();
    getLogger("shop.page").info("rendered");
    getLogger("shop.poll").error("muted");`;
  await writeFile(join(app, file), server);
  expect(await runNode([...flags, file], app)).toEqual({
    stdout: "Symbol(loggrove)\ntrue\nshop.page rendered\n",
    stderr: "",
  });
});

test("a page's handlers say why they cannot work on a server, and let it exit", async () => {
  const server = `
    import { configure, getLogger } from "loggrove";
    import { httpHandler } from "loggrove/http";
    import { storeHandler } from "loggrove/store";
    const handlers = [httpHandler({ url: "/logs", interval: 0, retryDelay: 600_000 }), storeHandler({ interval: 0 })];
    configure({ loggers: { "": { handlers } } });
    getLogger("shop").warn("rendered");`;
  await writeFile(join(app, "handlers.js"), server);
  const { stderr } = await runNode(["handlers.js"], app);
  expect(stderr).toContain("dropped records for /logs, because a relative address needs a page");
  expect(stderr).toContain("in memory only");
});

test.each([
  { moduleResolution: "bundler", module: "preserve" },
  { moduleResolution: "nodenext", module: "nodenext" },
])("types resolve under $moduleResolution without the optional peers", async (options) => {
  expect(await typeErrors(app, { "library.ts": TYPED_LIBRARY, "app.ts": TYPED_APP }, options)).toBe("");
});

test("the main entry's types need neither the DOM nor an ES module", async () => {
  expect(await typeErrors(app, { "library.cts": TYPED_LIBRARY }, { module: "nodenext", lib: ["es2022"] })).toBe("");
});

test("loggrove/otel has types and loads once its peers are there", async () => {
  const cwd = await writeFolder();
  const files = {
    "otel.ts": `import { otelHandler } from "loggrove/otel"; console.log(otelHandler({ name: "otel" }).name);`,
  };
  expect(await typeErrors(cwd, files, { module: "nodenext" })).toBe("");
  expect(await runNode(["out/otel.js"], cwd)).toEqual({ stdout: "otel\n", stderr: "" });
});

test.each([
  ["browser", false],
  ["node", true],
] as const)("a bundle for %s has the clock for Next.js's server: %s", async (platform, hasIt) => {
  const stdin = { contents: `export { getLogger } from "loggrove";`, resolveDir: app };
  const { outputFiles } = await build({ stdin, bundle: true, format: "esm", platform, write: false });
  expect(outputFiles[0].text.includes("bound now")).toBe(hasIt);
});

/** The small parts of `common/`. The rest of it is the reader of values. */
const SMALL = "common/(?!values/)|common/values/(format-string|types|leading-text|value)";
/** What writes records as lines, in order, and copies those that must wait. */
const LINES = "handlers/line-|formats/format|api/record-queue|redact/copy";

test.each([
  ["getLogger", "loggrove", `core/(?!scope|diagnosis|override|configure)|${SMALL}`],
  ["consoleHandler", "loggrove", `core/|common/|handlers/(console|options)|${LINES}`],
  ["captureErrors", "loggrove/adapters", `core/|adapters/(?!consola|debug|log|pino|console\\.)|${SMALL}`],
  ["httpHandler", "loggrove/http", `core/|common/|handlers/(?!store|otel)|formats/json|${LINES}`],
  [
    "connectWorker",
    "loggrove/worker",
    "core/|common/|worker|agent/(?!agent)|api/(delivery|worker-settings|equip|early-calls|console-calls|strict-mode|masked-by|find-caller|placed-call|mute-index)",
  ],
])("an app that imports %s bundles no other feature", async (name, entry, needed) => {
  const stdin = { contents: `export { ${name} } from "${entry}";`, resolveDir: app };
  const { metafile } = await build({ stdin, bundle: true, format: "esm", write: false, metafile: true });
  const [{ inputs }] = Object.values(metafile.outputs);
  const bundled = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput);
  expect(bundled).not.toEqual([]);
  expect(bundled.filter((path) => !new RegExp(`dist/runtime/(${needed})`).test(path))).toEqual([]);
});
