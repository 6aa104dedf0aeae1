import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { findOnlyDeclaration } from "../../../../devtools-panel/model/records/declarations.js";
import { PageDocument } from "../../../../devtools-panel/model/records/source.js";

test.each([
  "function load() {} load(); const loaded = () => {}; api.load(1);",
  "async function* load(a = f()) {}",
  "const load = async (a, { b } = f()) => {}; if (load == null) {}",
  "let load=e=>e;x={load:load}",
  "const load = function () {};",
  "Cart.prototype.load = function load() {};",
  "class Cart { async load(id) { if (this.load(id)) {} } }",
  "class Cart { load = () => {}; }",
  "class load {}",
])("%s declares one function called load", (code) => {
  const offset = findOnlyDeclaration(code, "load");
  expect(code.slice(offset, offset + 4)).toBe("load");
});

test.each([
  "function load() {} { function load() {} }",
  "class A { load() {} } class B { load() {} }",
  "function a() { const load = () => {}; } function b() { const load = () => {}; }",
  "function load() {} h({ load: () => {} });",
  "function load() {} cache.load ??= function () {};",
  "h({ load: () => {} });",
  'use({ "Cart.load": () => {} }["Cart.load"]);',
  "const load = debounce(() => {});",
  "const load = fast ? () => {} : () => {};",
])("in %s, load cannot be told by its name", (code) => {
  expect(findOnlyDeclaration(code, "load")).toBeUndefined();
});

test("the search gives up on a name that is everywhere", () => {
  expect(findOnlyDeclaration(`function a() {} ${"a(".repeat(1_000_000)}`, "a")).toBeUndefined();
});

const SCRIPT = "http://shop.test/app.js";

function callIn(name, fetched) {
  const document = new PageDocument("", "http://shop.test");
  const callSite = document.callSiteOf(`    at ${name} (${SCRIPT}:1:20)`);
  if (fetched) document.maps.receive({ script: SCRIPT, url: SCRIPT, text: "", ...fetched });
  return callSite;
}

test("a minified function goes by its name in the source", () => {
  const source = "function recalculate() { log(1); } on(recalculate, recalculate);";
  const { code, map } = transformSync(source, { minify: true, format: "iife", sourcemap: true, sourcefile: "cart.ts" });
  const [, name] = /function (\w)\(/.exec(code);
  expect(callIn(name, { code, text: map }).functionLabel).toBe("recalculate() in cart.ts");
  expect(callIn(name, { code }).functionLabel).toBe(`${name}() in app.js`);
});

test("a function is not named while its script is unread", () => {
  expect([callIn("load").functionLabel, callIn("load", {}).functionLabel]).toEqual([undefined, undefined]);
});
