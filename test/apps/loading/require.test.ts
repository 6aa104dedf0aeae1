import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { inRoot } from "../../../scripts/build/paths.js";
import { serve, writeFolder } from "../../support/index.js";
import { ENTRIES, runNode } from "../../support/package.js";

/** With this, Node's `require` gets the CommonJS build, as Jest's does. */
const TWO_BUILDS = "--no-experimental-require-module";

async function printedBy(program, flags = [TWO_BUILDS]) {
  const start = `import { createRequire } from "node:module"; const require = createRequire(import.meta.url);`;
  const { stdout, stderr } = await runNode([...flags, "main.js"], await writeFolder({ "main.js": start + program }));
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

test.each([
  ["the ES modules, where Node can require them", [], true],
  ["a CommonJS build with the same exports, where it cannot", [TWO_BUILDS], false],
])("require gives %s", async (_, flags, isShared) => {
  const program = `
    const entries = ${JSON.stringify(ENTRIES)}, found = [];
    for (const entry of entries) {
      const [required, imported] = [require(entry), await import(entry)];
      const names = (module) => Object.keys(module).filter((name) => name !== "__esModule").sort();
      found.push([names(required), names(imported), names(imported).every((name) => required[name] === imported[name])]);
    }
    console.log(JSON.stringify(found));`;
  for (const [required, imported, isSame] of await printedBy(program, flags)) {
    expect(required).not.toEqual([]);
    expect([required, isSame]).toEqual([imported, isShared]);
  }
});

const LOADERS = { require: "async (name) => require(name)", import: "(name) => import(name)" };

test.each([
  ["require", "import"],
  ["import", "require"],
])("what is set up through %s holds through %s", async (first, second) => {
  const program = `
    const loadAll = async (load) => ({ ...(await load("loggrove")), ...(await load("loggrove/adapters")) });
    const one = await loadAll(${LOADERS[first]}), other = await loadAll(${LOADERS[second]});
    const memory = one.memoryHandler();
    one.configure({ loggers: { "": { level: "info", handlers: [memory] } }, fields: { app: "shop" } });
    one.defineLevels({ notice: 25 });
    one.redact({ keys: ["token"] });
    const log = other.getLogger("shop");
    log.notice("a level of the app's");
    log.info("%s", one.lazy(() => "lazy"), other.lazy(() => "twice"));
    log.info({ token: "abc", owner: { log } });
    one.silence("shop", () => other.scope("shop.cart=debug", () => log.child("cart").error("silenced")));
    other.scope("shop=debug", () => one.scope({ fields: { step: 1 } }, () => log.debug("in both scopes")));

    const debug = require("debug"), loglevel = require("loglevel"), { consola } = require("consola");
    const undos = [one, other].map((build) => [
      build.captureConsole(), build.captureErrors(),
      build.adoptDebug(debug), build.adoptLoglevel(loglevel), build.adoptConsola(consola),
    ]);
    console.warn("from the console");
    loglevel.warn("from loglevel");
    consola.warn("from consola");
    for (const undo of undos[1]) undo();

    const texts = (build) => memory.records.map(build.jsonFormat());
    const seen = {
      areTwo: one.getLogger !== other.getLogger,
      isOneLogger: one.getLogger("shop") === log,
      isOneAdoption: undos[0].map((undo, index) => undo === undos[1][index]),
      messages: memory.records.map((record) => record.message),
      fields: memory.records[3].fields,
      isOneText: texts(one).join() === texts(other).join() && one.formatTree() === other.formatTree(),
    };
    other.reset();
    process.stdout.write(JSON.stringify({ ...seen, levelAfterReset: one.getLogger("shop").effectiveLevel }));`;
  // A captured call still prints.
  expect(await printedBy(`console.warn = () => {}; ${program}`)).toEqual({
    areTwo: true,
    isOneLogger: true,
    isOneAdoption: [true, true, true, true, true],
    messages: [
      "a level of the app's",
      "lazy twice",
      expect.stringMatching(/^(?!.*abc).*token.*shop/),
      "in both scopes",
      "from the console",
      "from loglevel",
      "from consola",
    ],
    fields: { app: "shop", step: 1 },
    isOneText: true,
    levelAfterReset: 30,
  });
});

test("a promise with members comes whole through a scope of each build", async () => {
  const program = `
    const [one, other] = [require("loggrove"), await import("loggrove")];
    const request = Object.assign(Promise.reject(new Error("refused")), { abort: () => "aborted" });
    const result = one.silence("a", () => other.silence("b", () => request));
    // An unhandled rejection would end the process.
    console.log(JSON.stringify([result.constructor === Promise, result.abort(), await result.catch(String)]));`;
  expect(await printedBy(program)).toEqual([true, "aborted", "Error: refused"]);
});

test("HTTP handlers of both builds know each other's requests, so neither keeps the other going", async () => {
  const site = await serve({ "/logs": (request, response) => request.resume().on("end", () => response.end()) });
  const program = `
    const { configure, getLogger } = await import("loggrove");
    const builds = [require("loggrove/http"), await import("loggrove/http")];
    const handlers = builds.map(({ httpHandler }, index) =>
      httpHandler({ name: "http" + index, url: "${site.url("/logs")}?" + index, batchSize: 1,
        // Each ships only the records about the other's requests.
        filter: ({ message }) => !message.endsWith("?" + index) }));
    configure({ loggers: { "": { handlers } } });
    const { fetch } = globalThis;
    let requests = 0;
    globalThis.fetch = async (url, init) => {
      const response = await fetch(url, init);
      if (++requests < 50) getLogger("net").warn("fetched " + url);
      return response;
    };
    getLogger("shop").warn("started ?0");
    process.on("exit", () => console.log(requests));`;
  expect(await printedBy(program)).toBe(await printedBy(program, []));
});

const APP = {
  "package.json": '{ "name": "shop" }',
  "src/legacy.cjs": `module.exports = require("loggrove").getLogger;`,
  "src/cart.mjs": `
    import { getLogger } from "loggrove";
    import required from "./legacy.cjs";
    console.log(getLogger(import.meta).name, required === getLogger);`,
};

test.each([
  [
    "Vite",
    [inRoot("node_modules/vite/bin/vite.js"), "build"],
    {
      "vite.config.cjs": `module.exports = {
        plugins: [require("loggrove/vite").default()],
        build: { rollupOptions: { input: "src/cart.mjs", output: { entryFileNames: "main.js" } } },
      };`,
    },
  ],
  [
    "webpack",
    [TWO_BUILDS, "build.js"],
    {
      "build.js": `
        const plugins = [require("loggrove/webpack").default()];
        require("webpack")({ mode: "production", entry: "./src/cart.mjs", plugins }, (error, stats) => {
          if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(stats.toString());
        });`,
    },
  ],
])(
  "%s takes the plugin from a CommonJS config, and bundles one build for require and import",
  async (_, args, files) => {
    const cwd = await writeFolder({ ...APP, ...files });
    await runNode(args, cwd);
    expect((await runNode(["dist/main.js"], cwd)).stdout).toBe("shop.cart true\n");
    expect(await readFile(join(cwd, "dist/main.js"), "utf8")).not.toContain("exports.getLogger");
  },
);

test.each(["browser", "node"])("esbuild bundles only the ES build for %s, also for require", async (platform) => {
  const contents = ENTRIES.map((entry) => `require("${entry}");`).join("");
  const stdin = { contents, resolveDir: await writeFolder() };
  const external = [
    "@jridgewell/remapping",
    "es-module-lexer",
    "@babel/*",
    "@playwright/test",
    "magic-string",
    "node:*",
  ];
  const { metafile } = await build({ stdin, platform, external, bundle: true, write: false, metafile: true });
  const inputs = Object.keys(metafile.inputs);
  expect(inputs).toContainEqual(expect.stringContaining("loggrove/dist/runtime/index.js"));
  expect(inputs.filter((path) => path.includes("loggrove/dist/cjs/"))).toEqual([]);
});
