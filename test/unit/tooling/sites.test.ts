import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect, onTestFinished, test, vi } from "vitest";
import { isSourceFrame, parseFrame } from "../../../runtime/common/stack-frame.js";
import { markSource } from "../../../runtime/tooling/transform.js";
import { hook, lg, seen } from "../core/fresh-tree.js";
import { moduleAt } from "./module.js";
import { run } from "./run.js";

const HEAD = 'import { defineLevels, getLogger, lazy } from "loggrove"; const log = getLogger("shop");\n';
const CART = "/shop/src/cart.ts";

async function mark(code, path = CART, options = {}) {
  const module = moduleAt(path, options);
  const marked = await markSource(code, module);
  expect(module.warnings).toEqual([]);
  return marked?.code;
}
const runMarked = async (code, modules, options) => run(await mark(HEAD + code, CART, options), modules);
const sites = () => seen.records.map(({ site }) => site);

async function captureConsole() {
  const printed = vi.spyOn(console, "warn").mockImplementation(() => {});
  onTestFinished((await import("../../../runtime/adapters/index.js")).captureConsole());
  return printed;
}

test.each([
  ["log.warn(1)", "@2:5"],
  ["function total() { log.warn(1) } total()", "total@2:24"],
  ["const total = () => log.warn(1); total()", "total@2:25"],
  ["({ total() { log.warn(1) } }).total()", "total@2:18"],
  ["({ get total() { return log.warn(1) } }).total", "total@2:29"],
  ["class Cart { constructor() { log.warn(1) } } new Cart", "Cart@2:34"],
  ["class A { #add = () => log.warn(1); b = this.#add() } new A", "#add@2:28"],
  ["class A { log = log; add() { this.log.warn(1) } } new A().add()", "add@2:39"],
  ["function total() { [1].forEach(() => log.warn(1)) } total()", "@2:42"],
  ["({ a() { log.warn(1) } }).a(); ({ a() {} })", "@2:14"],
  ['log.log("warn", 1)', "@2:5"],
  ["log\n  .with({})\n  .warn(1)", "@4:4"],
  ['getLogger("a").child("b")?.warn?.(1)', "@2:28"],
  ["(log as any)!.warn(1)", "@2:15"],
  ["(0, log).warn(1)", "@2:10"],
  ["(() => { return(log).with({}).warn(1) })()", "@2:31"],
  ["const a = 1\nlog.warn(1)", "@3:5"],
  ["const a = 1\nlog.warn(1), a", "@3:5"],
  ["if (!log) log.warn(0)\nelse log.warn(1)", "@3:10"],
  ["switch (1) { case 1: log\nlog.warn(1) }", "@3:5"],
  ["a: do log.warn(1); while (0)", "@2:11"],
  ["export default log.warn(1)", "@2:20"],
  ["defineLevels({ loud: 35 })().loud(1)", "@2:30"],
  ["log.extend({ paid() { this.warn(1) } }).paid()", "@2:41"],
  ["log.extend({ paid() { log.warn(1) } }).paid()", "@2:40"],
  ['import { cartLog } from "./log"; cartLog.warn(1)', "@2:42"],
  [
    'import { cartLog } from "./log"; function a() { const orderLog = cartLog.with({}); orderLog.warn(1) } a()',
    "a@2:93",
  ],
])("with no panel, the record of %j has its place", async (code, place) => {
  await runMarked(code, { "./log": { cartLog: lg.getLogger("cart") } });
  expect(sites()).toEqual([place.replace("@", "@/src/cart.ts:")]);
  expect(seen.records[0].args).toEqual([1]);
  expect([isSourceFrame(sites()[0]), parseFrame(sites()[0]).url]).toEqual([true, "/src/cart.ts"]);
});

test("a watched call takes no stack trace, and other calls fall back to it", async () => {
  hook.watchedUntil = Infinity;
  const { marked, detached } = await runMarked("export const marked = () => log.warn(1), { warn: detached } = log;");
  const stacks = vi.spyOn(Error, "captureStackTrace");
  marked();
  expect(stacks).not.toHaveBeenCalled();
  detached(2);
  expect(sites()).toEqual(["marked@/src/cart.ts:2:33", expect.stringContaining("sites.test.ts")]);
});

test("arguments are the same, in the same order, and a call among them has its own place", async () => {
  const { order, value } = await runMarked(`export const order = [], value = {};
const note = (name, result) => (order.push(name), result);
getLogger(note("name", "a")).warn(note("first", value), log.warn("inner"), ...note("rest", [1, 2]),)`);
  expect(order).toEqual(["name", "first", "rest"]);
  expect(seen.records.map(({ args }) => args)).toEqual([["inner"], [value, undefined, 1, 2]]);
  expect(seen.records[1].args[0]).toBe(value);
  expect(sites()).toEqual(["@/src/cart.ts:4:61", "@/src/cart.ts:4:30"]);
});

test.each([0, Infinity])("a place is never lent to another call; watched until %s", async (watchedUntil) => {
  hook.watchedUntil = watchedUntil;
  const log = lg.getLogger("shop");
  const stackOrNone = watchedUntil ? expect.stringContaining("sites.test.ts") : undefined;
  const { again } = await runMarked(
    `import { warn } from "./detached"; export const again = () => log.warn(lazy(() => warn("from a lazy value")));
    log.debug("stopped")`,
    { "./detached": { warn: (text) => void log.warn(text) } },
  );
  log.warn("afterwards");
  again();
  expect(sites()).toEqual([stackOrNone, stackOrNone, "again@/src/cart.ts:2:67"]);
});

test("a muted function holds through an edit, with no panel and no stack", async () => {
  lg.override({ sites: [{ logger: "shop", file: "/src/cart.ts", function: "poll" }] });
  await runMarked('function poll() { log.warn("a") } poll(); log.warn("b")');
  await runMarked('\n\nconst poll = () => {\n log.error("other text") }; poll(); log.warn("c")');
  expect(seen.messages()).toEqual(["b", "c"]);
});

test("another library's logger, a missing one and a replaced method are called as written", async () => {
  const logger = { info: vi.fn(() => "result") };
  const spy = vi.spyOn(lg.getLogger("shop"), "warn").mockImplementation(() => "spied");
  const { results } = await runMarked(
    'import { logger, noLog } from "./other"; export const results = [logger.info(1), noLog?.info(2), log.warn(3)];',
    { "./other": { logger, noLog: undefined } },
  );
  expect(results).toEqual(["result", undefined, "spied"]);
  expect([logger.info.mock.contexts[0] === logger, spy.mock.contexts[0] === lg.getLogger("shop")]).toEqual([
    true,
    true,
  ]);
});

test.each([
  "function f(log) { log.warn(1) }",
  "function f() { const log = make(); log.warn(1) }",
  "function f(console) { console.warn(1) }",
  "function f(self) { self.console.warn(1); frame.console.warn(2) }",
  "log.isEnabled(10); log.setLevel(10); log[level](1); Math.log(2); dialog.info(1)",
  "let shop; shop?.log.warn(1)",
  '"log.warn(1)"; // console.log(1)',
])("leaves alone: %s", async (code) => {
  expect(await mark(HEAD + code)).toBeUndefined();
});

test("a CommonJS module gets no import, and a directive stays first", async () => {
  expect(await mark('const log = require("loggrove").getLogger(); log.warn(1)', "/shop/a.cjs")).toBeUndefined();
  expect(await mark(`#!/bin/node\n"use client";\n${HEAD}log.warn(1)`)).toMatch(/^#!.*\n"use client";\nimport \{ at /);
});

test.each([
  [
    "throws for a member that it lacks",
    (method) => new Proxy({ warn: method }, { get: (own, key) => own[key].bind(own) }),
  ],
  [
    "makes up every member",
    function remote(method) {
      return new Proxy(method, { get: () => remote(method) });
    },
  ],
])("a proxy that %s is called as written", async (_kind, proxyOf) => {
  const logger = proxyOf((text) => [text]);
  const code = 'import { logger } from "./other"; export const result = logger.warn("a");';
  expect((await runMarked(code, { "./other": { logger } })).result).toEqual(["a"]);
});

test("a console call stays apart from the keyword before it", async () => {
  await captureConsole();
  await runMarked("(() => { return(console.warn)(1) })()");
  expect(sites()).toEqual(["@/src/cart.ts:2:25"]);
});

test.each([
  'import type { A } from "a"',
  'import { type A } from "a"',
  "export interface A {}",
  'import { A } from "a"; module.exports = Cart as A',
  'import { A } from "a"; exports.all.Cart = Cart as A',
])("a file that compiles to no ES module gets no import: %s", async (code) => {
  expect(await mark(`class Cart { add() { this.log.warn(1) } } ${code}`)).toBeUndefined();
});

test("the import comes before a re-export, whose module may call back", async () => {
  const marked = await mark(`export * from "./circle"; ${HEAD}module.hot.data = log.warn(1)`);
  expect(marked).toMatch(/^import \{ at /);
});

test.each([
  ["js", '// @flow\nimport type { A } from "a"; const a: ?A = null;'],
  ["js", "<!-- old\nvar await = 010; with (a) {}"],
  ["ts", "@a.b().c\nclass A {}"],
  ["ts", 'import { type A } from "a"; import type { B } from "b";\nclass A {} const B = 1;'],
])("a %s file is marked with no warning after %j", async (extension, code) => {
  const marked = await mark(`${code}\nconsole.warn(1)`, `/shop/src/a.${extension}`);
  expect(marked).toContain(`"@/src/a.${extension}:3:9"`);
});

test("a byte order mark takes no column", async () => {
  expect(await mark("\uFEFFconsole.warn(1)")).toContain('"@/src/cart.ts:1:9"');
});

test("a script is found after one that closes itself, and straight after another", async () => {
  const code = '<script src="./a.js" />\n<p></p>\n<script>console.log(1)</script><script setup>console.log(2)</script>';
  expect((await mark(code, "/shop/src/A.vue")).match(/(?<=A\.vue:)[\d:]+/g)).toEqual(["3:17", "3:54"]);
});

test("TypeScript's own syntax is parsed", async () => {
  const code = `import type { A } from "a"; interface B {} const B = <any>1; type C = 1; const C = 2; enum D { a }
    namespace D { export const b = 1 } function f(a: 1): void; function f(a: any) {} declare global { var x: 1 }
    declare const E: 1; @sealed abstract class F<const T> { constructor(@Inject() private log: A) { this.log.warn(1) } }
    export @sealed class G {} interface G {} import H = D.b;`;
  expect(await mark(code)).toContain("F@/src/cart.ts:3:");
});

test("no line moves, and the map leads back to the source", async () => {
  const code = `${HEAD}"é😀"; log.warn(first); console.log(second);\r\nthird;`;
  const marked = await markSource(code, moduleAt(CART));
  const positionIn = (text, word) => {
    const above = text.slice(0, text.indexOf(word)).split("\n");
    return { line: above.length, column: above.at(-1).length };
  };
  for (const word of ["first", "second", "third", "getLogger("]) {
    expect(positionIn(marked.code, word).line).toBe(positionIn(code, word).line);
    const found = originalPositionFor(new TraceMap(marked.map), positionIn(marked.code, word));
    expect(found).toMatchObject(positionIn(code, word));
  }
  expect(await mark(marked.code)).toBeUndefined();
});

test.each(["vue", "svelte"])("the scripts of a %s file are marked, and its markup is not", async (extension) => {
  const markup = `<!--\n<script>console.log(0)</script>\n--><pre> <script>console.log(0)</script></pre>\n`;
  const code = `${markup}<script lang="ts" generic="T extends Set<1>">${HEAD}log.warn(<T>1)</script>\n<script>console.log(2)</script>`;
  const marked = await mark(code, `/shop/src/Cart.${extension}`);
  expect(marked.startsWith(markup)).toBe(true);
  expect(marked.match(/@\/src\/Cart[^"]*/g)).toEqual([`@/src/Cart.${extension}:5:5`, `@/src/Cart.${extension}:6:17`]);
});

test("a console call is unchanged while nothing captures it, even in a function that is sent as text", async () => {
  const printed = vi.spyOn(console, "warn").mockImplementation((...args) => args.length);
  const { job } = await runMarked(
    "export const job = () => [console.warn(), console.warn((1), 2, // two\n), console.warn(...[3]) ** 2]",
  );
  expect(new Function(`return ${job}`)()()).toEqual([0, 2, 1]);
  expect(printed.mock.calls).toEqual([[], [1, 2], [3]]);
});

test("a captured call has its place, and with `capture` its module's name", async () => {
  await captureConsole();
  const code = 'function total() { console.warn("[tax] a", console.warn("b")) } total()';
  await runMarked(code, {}, { capture: true });
  run(await mark(code, "/shop/node_modules/@acme/ui/lib/a.js", { capture: true }));
  run(await mark(code, "/packages/ui/src/button.js", { capture: true }));
  expect(seen.records.map(({ name }) => name).filter((name) => name.endsWith("tax"))).toEqual([
    "console.src.cart.tax",
    "console.@acme/ui.tax",
    "console.ui.src.button.tax",
  ]);
  expect(sites().slice(0, 2)).toEqual(["total@/src/cart.ts:2:52", "total@/src/cart.ts:2:28"]);
});

test("without `capture`, a captured call keeps the name that its script gives it", async () => {
  await captureConsole();
  run(`${HEAD}console.warn(1)`);
  await runMarked("console.warn(1)");
  expect(seen.records[1]).toMatchObject({ name: seen.records[0].name, site: "@/src/cart.ts:2:9" });
});

test("a call through the global object's `console` has its place too", async () => {
  await captureConsole();
  await runMarked("globalThis.console.warn(1)");
  expect(sites()).toEqual(["@/src/cart.ts:2:20"]);
});

test("a console call that a wrapper drops lends its place to no other", async () => {
  await captureConsole();
  const captured = console.warn;
  console.warn = (text) => void (text === "dropped" || captured(text));
  try {
    await runMarked('console.warn("dropped")');
    console.warn("a library's");
  } finally {
    console.warn = captured;
  }
  expect(seen.records.map(({ site = "" }) => isSourceFrame(site))).toEqual([false]);
});
