import { buildSync } from "esbuild";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { hook, lg, loadTree, reports, seen, stubPage } from "./fresh-tree.js";

const mirror = (settings) => JSON.stringify({ version: 1, ...settings });

test("a saved level holds from the first call, start-up code cannot undo it, and a reset brings the code's back", async () => {
  stubPage(mirror({ loggers: { shop: { level: "debug" } } }));
  await loadTree();
  const log = lg.getLogger("shop.db");
  log.debug("first");
  lg.configure("shop.db=warn");
  log.debug("second");
  lg.override(null);
  log.debug("third");
  expect(seen.messages()).toEqual(["first", "second"]);
});

test("override lasts over a reload, and nothing is stored without it", async () => {
  const { storage } = stubPage();
  await loadTree();
  lg.getLogger("a").error("x");
  expect([Object.keys(storage), hook.watchedUntil]).toEqual([[], 0]);
  lg.override({ loggers: { a: Infinity }, handlers: { seen: { level: "error" } } });
  await loadTree();
  for (const name of ["a", "b"]) for (const level of ["warn", "error"]) lg.getLogger(name).log(level, name, level);
  expect(seen.messages()).toEqual(["b error"]);
});

test("another tab's change applies at once", async () => {
  const { storage, fire } = stubPage();
  await loadTree();
  lg.getLogger("a").debug("before");
  storage.loggrove = mirror({ loggers: { a: { level: "debug" } } });
  fire("storage", { key: "loggrove" });
  lg.getLogger("a").debug("after");
  expect(seen.messages()).toEqual(["after"]);
});

test("a saved custom level applies once it is defined", async () => {
  stubPage(mirror({ loggers: { a: { level: "verbose" } } }));
  await loadTree();
  expect(lg.getLogger("a").effectiveLevel).toBe(30);
  lg.defineLevels({ verbose: 15 })("a").verbose("x");
  expect(seen.messages()).toEqual(["x"]);
});

test.each([
  "",
  "{",
  "null",
  "[]",
  '{"loggers":{"a":{"muted":true}}}',
  '{"version":2,"loggers":{"a":{"muted":true}}}',
  mirror({ loggers: "a", handlers: 7, sites: "a" }),
  mirror({ loggers: { a: null, "": { level: "constructor", muted: "yes" }, "*": [] }, handlers: { seen: null } }),
  mirror({ loggers: { a: { level: -1 } }, handlers: { seen: { level: {} } }, sites: [null, { logger: "a" }] }),
  mirror({ sites: [{ logger: "a", file: { toString: 1 }, line: { toString: 1 } }] }),
])("the damaged mirror %s is ignored", async (text) => {
  stubPage(text);
  await loadTree();
  lg.getLogger("a").info("low");
  lg.getLogger("a").warn("x");
  expect([seen.messages(), reports]).toEqual([["x"], []]);
});

test("no JSON in a mirror breaks a call or the diagnosis", async () => {
  const { storage, fire } = stubPage();
  await loadTree();
  const junk = fc.jsonValue({ maxDepth: 2 });
  const table = fc.dictionary(fc.constantFrom("", "a", "*", "seen"), fc.record({ level: junk, muted: junk }));
  const sites = fc.array(fc.record({ logger: fc.constant("a"), file: junk, line: junk, function: junk }));
  const settings = { loggers: fc.oneof(junk, table), handlers: fc.oneof(junk, table), sites: fc.oneof(junk, sites) };
  const holds = fc.property(fc.record(settings), (value) => {
    storage.loggrove = mirror(value);
    fire("storage", { key: "loggrove" });
    lg.getLogger("a").critical("x");
    expect([typeof lg.explain("a", "warn").reason, typeof lg.formatTree(), reports]).toEqual(["string", "string", []]);
  });
  fc.assert(holds, { seed: 1 });
});

test("settings from a newer version are left untouched, with a notice", async () => {
  const { storage } = stubPage('{"version":2}');
  await loadTree();
  lg.override("debug");
  expect([storage.loggrove, lg.getLogger().effectiveLevel]).toEqual(['{"version":2}', 10]);
  expect(reports.join()).toContain("newer Loggrove");
});

test("with storage blocked, override works from memory and says so", async () => {
  stubPage();
  vi.stubGlobal("localStorage", undefined);
  Object.assign(window, { localStorage: undefined });
  await loadTree();
  lg.override("debug");
  expect(lg.getLogger().effectiveLevel).toBe(10);
  expect(reports.join()).toContain("storage is blocked");
});

test("two separately bundled copies share one tree, and neither undoes the other", () => {
  const [one, two] = [false, true].map((minify) => {
    const options = { entryPoints: ["runtime/index.ts"], bundle: true, write: false, globalName: "copy", minify };
    return new Function(`${buildSync(options).outputFiles[0].text}; return copy`)();
  });
  const early = one.getLogger("a");
  one.configure({ loggers: { a: "debug" }, fields: { one: 1 } });
  two.configure({ loggers: { b: "info" }, fields: { two: 2 } });
  two.defineLevels({ verbose: 15 });
  early.verbose(two.lazy(() => "lazy"));
  two.getLogger("b").info("b");
  one.silence("b", () => two.getLogger("b").error("silenced"));
  expect(two.getLogger("a")).toBe(early);
  expect(seen.messages()).toEqual(["lazy", "b"]);
  expect(seen.records[1].fields).toEqual({ one: 1, two: 2 });
});
