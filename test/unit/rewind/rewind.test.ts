import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { readValues } from "../../../devtools-panel/model/records/row.js";
import { hook, lg, loadTree, seen, stubPage } from "../core/fresh-tree.js";
import { watch } from "./watch.js";

const DEBUG = { loggers: { "": { level: "debug" } } };

afterEach(() => void vi.useRealTimers());

test("a lower level shows the kept calls that now pass, once each, and to no handler", () => {
  const { texts, save } = watch();
  const log = lg.getLogger("shop");
  for (const level of ["debug", "warn", "trace", "info", "error", "debug"]) log[level](level);
  expect(texts()).toEqual(["warn", "error"]);
  save(DEBUG);
  expect(texts()).toEqual(["debug", "warn", "info", "error", "debug"]);
  save({});
  texts();
  save({ loggers: { shop: { level: "trace" } } });
  expect(texts()).toEqual(["debug", "warn", "trace", "info", "error", "debug"]);
  expect(seen.messages()).toEqual(["warn", "error"]);
});

test.each([
  ["a logger's mute", { loggers: { shop: { muted: true } } }],
  ["a pattern's mute", { loggers: { "sh*": { muted: true } } }],
  ["a message rule", { messages: [{ logger: "", text: "beat *", level: "warn" }] }],
  ["a line's rule", { sites: [{ logger: "shop", file: import.meta.filename, line: 1, text: "beat *" }] }],
])("lifting %s shows its calls, and another change does not", (_, muting) => {
  const { texts, save } = watch();
  save(muting);
  texts();
  lg.getLogger("shop").warn("beat %d", 1);
  lg.getLogger("shop").debug("beat %d", 2);
  save({ ...muting, loggers: { ...DEBUG.loggers, ...muting.loggers } });
  expect(texts()).toEqual([]);
  save(DEBUG);
  expect(texts()).toEqual(["beat 1", "beat 2"]);
});

test("what a scope or the code suppressed for a while does not come back by itself", () => {
  const { texts, save, rewind, origin } = watch();
  const log = lg.getLogger("shop");
  lg.silence("shop", () => log.warn("silenced"));
  log.setMuted(true);
  log.warn("muted");
  log.setMuted(null);
  save(DEBUG);
  expect(texts()).toEqual([]);
  rewind.showLogger(origin, "shop");
  expect(texts()).toEqual(["silenced", "muted"]);
});

test("keeping a call reads nothing, and its objects are marked as read later", () => {
  const { pull, save } = watch();
  const touched = [];
  const traps = new Proxy({}, { get: (_, trap) => void touched.push(trap) });
  const cart = { items: 1 };
  lg.getLogger("shop").debug("cart", new Proxy(cart, traps));
  lg.getLogger("shop").debug("count", 1);
  pull();
  expect(touched).toEqual([]);
  cart.items = 2;
  save(DEBUG);
  expect(pull().map(({ json }) => readValues(json))).toEqual([
    { args: ["cart", { items: 2 }], late: true, rewound: true },
    { args: ["count", 1], rewound: true },
  ]);
});

test("filters and lazy values are not run, and the record says so", () => {
  const { pull, save } = watch();
  const [filter, compute] = [vi.fn(), vi.fn()];
  const log = lg.getLogger("shop");
  log.addFilter(filter);
  log.with({ size: lg.lazy(compute) }).debug("state", lg.lazy(compute));
  save(DEBUG);
  expect(readValues(pull()[0].json)).toEqual({
    args: ["state", "[lazy value not run]"],
    fields: { size: "[lazy value not run]" },
    leading: 1,
    rewound: true,
    unfiltered: true,
  });
  expect([filter.mock.calls, compute.mock.calls]).toEqual([[], []]);
});

test("a rewound call has the shared fields of its time", () => {
  const { texts, save } = watch();
  lg.configure({ fields: { release: 1, step: "none" } });
  lg.scope({ fields: { step: "outer", order: 7 } }, () =>
    lg.scope({ fields: { step: "inner" } }, () => lg.getLogger("shop").with({ order: 8 }).debug("paying")),
  );
  lg.configure({ fields: { release: 2 } });
  save(DEBUG);
  expect(texts()).toEqual([`paying {release: 1, step: "inner", order: 8}`]);
});

test("redaction applies, whether it was in force at the call or is now, and each panel gets its own copy", () => {
  const panels = [watch(), watch()];
  const undo = lg.redact({ keys: ["password"] });
  const user = { password: "hunter2", token: "abc" };
  lg.getLogger("shop").debug("user", user);
  undo();
  lg.redact({ keys: ["token"] });
  panels[0].save(DEBUG);
  for (const { texts } of panels) expect(texts()).toEqual([`user {password: "[redacted]", token: "[redacted]"}`]);
  expect(user).toEqual({ password: "hunter2", token: "abc" });
});

test("calls that disable stopped are not kept", () => {
  const { texts, rewind, origin } = watch();
  lg.disable("debug");
  lg.getLogger("shop").debug("stopped");
  lg.getLogger("shop").info("below the level");
  rewind.showLogger(origin, "");
  expect(texts()).toEqual(["below the level"]);
});

test("the calls before a record are those of its last seconds, up to the record itself", () => {
  vi.useFakeTimers({ now: 1_000_000, toFake: ["Date"] });
  const { texts, rowOf, rewind, origin } = watch();
  const log = lg.getLogger("shop");
  log.debug("long ago");
  vi.setSystemTime(1_020_000);
  log.debug("just before");
  log.error("failed");
  log.debug("in the same millisecond");
  const outcome = rewind.showBefore(rowOf("failed"), origin, 10_000);
  expect(texts()).toEqual(["just before", "failed"]);
  expect(outcome.value).toMatchObject({ shown: 1, earlier: 1, hasGap: false, rows: [rowOf("just before")] });
  rewind.showBefore(rowOf("just before"), origin, Infinity);
  expect(texts()).toEqual(["long ago", "just before", "failed"]);
});

test("a logger's calls are those of its subtree alone", () => {
  const { texts, pull, rewind, origin } = watch();
  for (const name of ["shop", "shop.cart", "shopping"]) lg.getLogger(name).debug(name);
  pull("shop");
  expect(rewind.summarise([origin], Date.now(), "shop").count).toBe(2);
  rewind.showLogger(origin, "shop");
  expect(texts()).toEqual(["shop", "shop.cart"]);
  expect(rewind.summarise([origin], Date.now()).count).toBe(1);
});

test("a noisy logger loses only its own oldest calls, and the loss is marked once", () => {
  const { texts, save, rewind, origin } = watch();
  lg.getLogger("quiet").debug("the cause");
  for (let i = 0; i < 60_000; i++) lg.getLogger("noise").debug(i);
  texts();
  expect(rewind.summarise([origin], Date.now())).toMatchObject({ count: 1001, lost: 59_000 });
  save(DEBUG);
  const kept = Array.from({ length: 1000 }, (_, i) => `${59_000 + i}`);
  const expected = ["the cause", "(59,000 suppressed calls of noise not kept: later ones took the room)", ...kept];
  expect(texts()).toEqual(expected);
  rewind.showLogger(origin, "noise");
  expect(texts()).toEqual(expected);
});

test("ten times the limit in all leaves 50,000, which are all shown in order", () => {
  const { pull, save } = watch();
  const logs = Array.from({ length: 500 }, (_, i) => lg.getLogger(`part${i}`));
  for (let i = 0; i < 500_000; i++) logs[i % 500].debug(i);
  save(DEBUG);
  const numbers = pull().flatMap((row) => (row.marker ? [] : readValues(row.json).args));
  expect(numbers).toEqual(Array.from({ length: 50_000 }, (_, i) => 450_000 + i));
});

test("a call of debug, which gives no arguments while it is off, is marked as not kept", async () => {
  const { default: createDebug } = await import("debug");
  const undo = (await import("../../../runtime/adapters/index.js")).adoptDebug(createDebug);
  const { texts, save } = watch();
  createDebug("orm")("query");
  undo();
  save(DEBUG);
  expect(texts()).toEqual(["(1 suppressed call of orm not kept: its library gives no arguments while it is off)"]);
});

test("Clear forgets what was kept, and so does a panel that goes", () => {
  const { texts, save, rewind, tap } = watch();
  lg.getLogger("shop").debug("before Clear");
  rewind.forget();
  save(DEBUG);
  expect(texts()).toEqual([]);
  const other = watch();
  tap.release();
  lg.getLogger("shop").trace("for the other panel");
  other.rewind.showLogger(other.origin, "");
  expect(other.texts()).toEqual([
    "(1 suppressed call of shop not kept: the panel was not connected yet)",
    "for the other panel",
  ]);
  other.tap.release();
  expect(hook.keep).toBeUndefined();
});

test("after a reload, calls wait for the expected panel, and are let go if it does not come", async () => {
  vi.useFakeTimers({ toFake: ["Date", "setTimeout"] });
  const load = async () => {
    stubPage(undefined, { loggrove: `${Date.now() + 30_000}` });
    await loadTree();
    lg.getLogger("shop").debug("starting");
    lg.getLogger("shop").warn("started");
  };
  await load();
  expect(hook.earlyCalls).toHaveLength(1);
  vi.advanceTimersByTime(30_000);
  expect([hook.keep, hook.earlyCalls]).toEqual([undefined, undefined]);

  await load();
  const { texts, save } = watch();
  vi.advanceTimersByTime(30_000);
  lg.getLogger("shop").debug("later");
  save(DEBUG);
  expect(texts()).toEqual(["starting", "started", "later"]);
});

test("however calls and rewinds interleave, the list has them in the order in which they were made", async () => {
  vi.useFakeTimers({ now: 0, toFake: ["Date"] });
  const name = fc.constantFrom("a", "b", "c");
  const step = fc.oneof(
    { weight: 6, arbitrary: fc.record({ name, level: fc.constantFrom("trace", "debug", "warn") }) },
    fc.record({ tick: fc.constant(1) }),
    fc.record({ show: name }),
    fc.record({ lower: name }),
  );
  const property = fc.asyncProperty(fc.array(step, { maxLength: 60, size: "max" }), async (steps) => {
    await loadTree();
    const { texts, save, rewind, origin, store } = watch();
    const made = [];
    for (const { name, level, tick, show, lower } of steps) {
      if (name) lg.getLogger(name)[level](`${made.push(`${made.length + 1}`)}`);
      if (tick) vi.setSystemTime(Date.now() + tick);
      if (show) rewind.showLogger(origin, show);
      if (lower) save({ loggers: { [lower]: { level: "debug" } } });
      if (show || lower) texts();
    }
    rewind.showLogger(origin, "");
    expect(texts()).toEqual(made);
    expect(new Set(store.rows.map(({ id }) => id)).size).toBe(made.length);
  });
  await fc.assert(property, { seed: 14, numRuns: 30 });
});
