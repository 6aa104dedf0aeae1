import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { afterAll, expect, test } from "vitest";
import { STRIPPED } from "../../../runtime/common/stripped.js";
import { markSource, rewriteCalls } from "../../../runtime/tooling/transform.js";
import { lg, seen } from "../core/fresh-tree.js";
import { moduleAt } from "./module.js";
import { run } from "./run.js";

const HEAD = 'import { defineLevels, getLogger } from "loggrove"; const log = getLogger("shop");\n';
const folder = mkdtempSync(join(tmpdir(), "loggrove-strip-"));
afterAll(() => rmSync(folder, { recursive: true }));
const FILES = {
  "log.ts": `import * as lg from "loggrove"; export const log: lg.Logger = lg.getLogger("a"), { debug } = log;
    export let changing = log; changing = console; export default log.child("b"); export { log as named };
    export const make = lg.defineLevels({ verbose: 7, loud: 35 }); export const fakeLog = { debug() {} };`,
  "index.ts": `export * from "./circle.ts"; export * from "./log.ts"; export { getLogger as create } from "loggrove";
    export * as logs from "./log.ts"; export const named = console;`,
  "circle.ts": 'export * from "./index.ts"; export { round as log2, round } from "./circle.ts";',
  "own.ts": "export const getLogger = () => console;",
  "broken.ts": "export const log = (",
};
for (const [name, text] of Object.entries(FILES)) writeFileSync(join(folder, name), text);

const resolve = async (source, importer) => (source.startsWith(".") ? join(dirname(importer), source) : undefined);
async function strip(code, level = "debug", isSource = false) {
  const module = moduleAt(join(folder, "cart.ts"), { strip: level }, { resolve });
  const rewritten = await rewriteCalls(code, module, isSource);
  expect(module.warnings).toEqual([]);
  return rewritten;
}

test.each([
  'log.debug("gone")',
  'log.trace("gone", log.error("gone"), getLogger(import.meta))',
  'log.log("DEBUG", "gone")',
  'log.log(7, "gone")',
  'log["debug"]("gone")',
  'log?.debug?.("gone")',
  'log.child("gone").with({ gone: 1 }).debug()',
  'getLogger(import.meta).debug("gone")',
  'const { debug: d } = log; d("gone")',
  'const { trace } = log, t = trace; t("gone")',
  'defineLevels({ verbose: 7 })().verbose("gone")',
  '(await import("loggrove")).getLogger().debug("gone")',
  'const lg = require("loggrove"); (0, lg.getLogger)().debug("gone")',
  'import { log as a } from "./log.ts"; a.debug("gone")',
  'import a from "./log.ts"; a.debug("gone")',
  'import { debug } from "./log.ts"; debug("gone")',
  'import * as all from "./index.ts"; all.logs.named.debug("gone")',
  'import { log as a } from "./index.ts"; a.debug("gone")',
  'import { create } from "./index.ts"; create().debug("gone")',
  'import { make } from "./log.ts"; make().verbose("gone")',
])("strips: %s", async (code) => {
  const result = await strip(HEAD + code);
  expect(result.stripped).toBe(1);
  expect(result.code).not.toMatch(/gone|\$loggrove/);
});

test.each([
  'log.info(1); log.log("info"); log.log(level); log[level](); log.isEnabled("debug"); log.constructor()',
  "[1].forEach(log.debug); log.debug.call(log); new log.debug(); log.debug``",
  "function f(log) { log.debug() } { const log = console; log.debug() } try {} catch (log) { log.debug() }",
  "function f() { log.debug(); { var log } } for (const log of all) log.debug(); (class log { a = log.debug() })",
  "let a = log; a = console; a.debug(); const { b = log } = c; b.debug(); const d = c ? log : console; d.debug()",
  "const { debug = save } = log.name; debug(); (save(), log).debug()",
  "log.extend({ debug: save }).debug()",
  "class A { log = log; a() { this.log.debug() } }",
  "console.debug(); loggrove.getLogger().debug(); (await import(path)).getLogger().debug()",
  "defineLevels({ verbose: 7, ...others })().verbose(); defineLevels({ loud: 35 })().loud()",
  'import { getLogger as g } from "loglevel"; g().debug()',
  'import { getLogger as g } from "./own.ts"; g().debug()',
  'import { changing, fakeLog, make } from "./log.ts"; changing.debug(); fakeLog.debug(); make().loud()',
  'import a, { named, log2, missing } from "./index.ts"; a.debug(); named.debug(); log2.debug(); missing.debug()',
  'import { log as a } from "./broken.ts"; import { log as b } from "./log.ts?raw"; a.debug(); b.debug()',
])("leaves alone: %s", async (code) => {
  expect(await strip(HEAD + code)).toBeUndefined();
});

test.each([
  "class A { constructor(private log: Console) { log.debug() } }",
  "namespace A { const log = console; log.debug() }",
  "namespace A { export const log = console } namespace A { log.debug() }",
  "function f() { enum log { a } log.debug() }",
])("in TypeScript, leaves alone: %s", async (code) => {
  expect(await strip(HEAD + code, "debug", true)).toBeUndefined();
});

test("a stripped call gives undefined in any position, and nothing else moves", async () => {
  const code = `${HEAD}export const values = [log.debug("é😀"), true && log.debug(), (() => log.debug())(), typeof log.debug(),
    log.debug()?.length, log.debug() ** 2, \`\${log.debug(\r\n)}\`, (function () { return(log).debug() })(),
    (function () { return log
      .debug(1) ?? "none" })(), (({ a = log.debug() }) => a)({})]
    log.debug()
    if (values) log.debug(); else log.warn("else")
    for (log.debug(); log.debug(); ) log.warn("loop")
    log.warn("kept")`;
  lg.configure("debug");
  const expected = run(code).values;
  seen.records.length = 0;
  const result = await strip(code);
  expect(run(result.code).values).toEqual(expected);
  expect([seen.messages(), result.stripped, globalThis[STRIPPED]]).toEqual([["kept"], 14, "debug"]);
  const placesOf = (text) => text.split("\n").map((line) => line.search(/\?\?|typeof|else|"kept"|"loop"/));
  expect(placesOf(result.code).slice(0, -2)).toEqual(placesOf(code));
});

test("calls that carry their place are stripped with it", async () => {
  const marked = await markSource(
    `${HEAD}log.debug("gone"); log.warn("kept")`,
    moduleAt("/shop/src/cart.js", { sites: true, strip: "debug" }),
  );
  const { code } = await strip(marked.code);
  expect(code.match(/gone|kept|cart.js:[\d:]+/g)).toEqual(["cart.js:2:24", "kept"]);
});

test("an import that only a stripped call used still loads its module", async () => {
  const code = `${HEAD}import { dump, Shape } from "./dump"; log.debug(dump() as Shape)`;
  const compiled = transformSync((await strip(code, "debug", true)).code, { loader: "ts" }).code;
  expect(compiled).toContain('import { dump } from "./dump"');
});

test("the files that a proof rests on are named, and read again when they change", async () => {
  const code = 'import { log } from "./changes.ts"; log.debug()';
  writeFileSync(join(folder, "changes.ts"), 'export { log } from "./log.ts"');
  expect((await strip(code)).read).toEqual([join(folder, "changes.ts"), join(folder, "log.ts")]);
  writeFileSync(join(folder, "changes.ts"), "export const log = console");
  expect(await strip(code)).toBeUndefined();
});
