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

test("override stores levels by name where they have one, and an unmute", async () => {
  const { storage } = stubPage();
  await loadTree();
  vi.spyOn(Date, "now").mockReturnValue(1000);
  lg.override({ loggers: { a: 10, b: 17, c: { muted: false } } });
  expect(JSON.parse(storage.loggrove)).toEqual({
    version: 1,
    updatedAt: 1000,
    loggers: { a: { level: "debug" }, b: { level: 17 }, c: { muted: false } },
  });
});

test.each([
  [5, 1000],
  [1000, 1001],
  [5000, 5001],
  [1e300, 1000],
])("after settings stamped %d, an override at 1000 is stamped %d", async (updatedAt, expected) => {
  const { storage } = stubPage(mirror({ updatedAt }));
  await loadTree();
  vi.spyOn(Date, "now").mockReturnValue(1000);
  lg.override("debug");
  expect(JSON.parse(storage.loggrove).updatedAt).toBe(expected);
});

test("override tells running workers", async () => {
  stubPage();
  await loadTree();
  const post = vi.spyOn(BroadcastChannel.prototype, "postMessage").mockImplementation(() => {});
  lg.override("a=debug");
  expect(post.mock.contexts.map(({ name }) => name)).toEqual(["loggrove.settings"]);
  expect(post.mock.calls).toMatchObject([[{ version: 1, loggers: { a: { level: "debug" } } }]]);
});

test("outside a page, override works without a notice, and keeps its own copy of a site", () => {
  const site = { logger: "a", file: "/a.js", line: 1 };
  lg.override({ loggers: { a: "debug" }, sites: [site] });
  site.line = 2;
  expect([lg.getLogger("a").effectiveLevel, hook.settings.sites[0].line, reports]).toEqual([10, 1, []]);
});

test("the app's other storage does not undo an override that could not be stored", async () => {
  const { storage, fire } = stubPage(mirror({ loggers: { a: { level: "error" } } }));
  await loadTree();
  storage.setItem = () => {
    throw new DOMException("", "QuotaExceededError");
  };
  lg.override("a=debug");
  fire("storage", { key: "cart" });
  expect(lg.getLogger("a").effectiveLevel).toBe(10);
  expect(reports.join()).toContain("storage is full");
});

test.each([
  ["a level that is not defined", { level: "verbose" }],
  ["a mute that is no boolean", { muted: "yes" }],
])("explain passes over %s, as a call does", async (_, rule) => {
  stubPage(mirror({ loggers: { a: { level: "debug", muted: false }, "a.b": rule } }));
  await loadTree();
  lg.getLogger("a.b").debug("x");
  expect(seen.messages()).toEqual(["x"]);
  expect(lg.explain("a.b", "debug")).toMatchObject({
    delivered: true,
    reason: expect.stringContaining('set on "a" in'),
  });
});

test("a saved pattern is known by its key, whatever else its rule holds", async () => {
  stubPage(mirror({ loggers: { "a.*": { level: "debug", name: "b" } } }));
  await loadTree();
  expect(["a.x", "b"].map((name) => lg.getLogger(name).effectiveLevel)).toEqual([10, 30]);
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
