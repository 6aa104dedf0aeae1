import { exec, execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { cp, mkdir, mkdtemp, readdir, readFile, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { publint } from "publint";
import { afterAll, beforeAll, expect, inject, test } from "vitest";
import { inPackage, writeFolder } from "../support/index.js";
import { runNode, TYPED_APP, TYPED_LIBRARY, typeErrors, WITHOUT_PEERS } from "../support/package.js";

const run = (file, args, cwd) => promisify(execFile)(file, args, { cwd, timeout: 100_000 });

// Unlike the harness's app, these have nothing of the checkout above them, and get their dependencies from npm.
let folder: string;
let app: string;

beforeAll(async () => {
  folder = await realpath(await mkdtemp(join(tmpdir(), "loggrove-install-")));
  app = await install("from-tarball", inject("tarball"));
});
afterAll(() => rm(folder, { recursive: true, force: true, maxRetries: 3 }));

async function install(name, source) {
  const cwd = join(folder, name);
  await mkdir(cwd);
  await writeFile(join(cwd, "package.json"), '{ "type": "module" }');
  await promisify(exec)(`npm install --prefer-offline --ignore-scripts=false --no-audit "${source}"`, { cwd });
  return cwd;
}

/** A hash for each file of the package that an app has installed. */
async function installedFiles(cwd) {
  const root = join(cwd, "node_modules/loggrove");
  const hashes = {};
  for (const entry of await readdir(root, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const path = join(entry.parentPath, entry.name);
    const hash = createHash("sha256").update(await readFile(path));
    hashes[relative(root, path).replaceAll("\\", "/")] = hash.digest("hex");
  }
  return hashes;
}

test("a git URL installs the same files as the tarball", { timeout: 600_000 }, async () => {
  // A repository of the working tree, so that uncommitted changes count.
  const repository = join(folder, "repository");
  const { stdout } = await run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
  for (const path of stdout.split("\0").filter(existsSync)) await cp(path, join(repository, path));
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Test"]]) {
    await run("git", args, repository);
  }
  const fromGit = await install("from-git", `git+${pathToFileURL(repository)}`);
  expect(await installedFiles(fromGit)).toEqual(await installedFiles(app));
});

test("the package holds the extension and no junk, and brings no build tool or peer", async () => {
  const files = Object.keys(await installedFiles(app));
  const wanted =
    /^(package\.json|README\.md|LICENSE|dist\/.*(\.js|\.js\.map|\.d\.ts|NOTICES\.txt)|dist\/cjs\/package\.json|dist\/extension\/.*)$/;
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
  ["getLogger", "loggrove", /runtime\/core\/(?!scope|diagnosis|override|configure)/],
  ["consoleHandler", "loggrove", /runtime\/(core\/|handlers\/(console|options))/],
  ["captureErrors", "loggrove/adapters", /runtime\/(core\/|adapters\/(?!consola|debug|log|pino|console\.))/],
  ["httpHandler", "loggrove/http", /runtime\/(core|snapshot|handlers(?!\/(store|otel|redact)))\//],
  ["connectWorker", "loggrove/worker", /runtime\/(core\/|snapshot\/|worker|agent\/(?!agent))/],
])("an app that imports %s bundles no other feature", async (name, entry, needed) => {
  const stdin = { contents: `export { ${name} } from "${entry}";`, resolveDir: app };
  const { metafile } = await build({ stdin, bundle: true, format: "esm", write: false, metafile: true });
  const [{ inputs }] = Object.values(metafile.outputs);
  const bundled = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput);
  expect(bundled).not.toEqual([]);
  expect(bundled.filter((path) => !needed.test(path))).toEqual([]);
});
