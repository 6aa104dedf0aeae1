import { format } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { collector, hook, lg, loadTree, reports, seen } from "./fresh-tree.js";

const levelOf = (name) => lg.getLogger(name).effectiveLevel;
const isHeard = (name) => lg.getLogger(name).isEnabled("critical");

describe("names", () => {
  test("give one logger each, without empty segments, and make the ancestors", () => {
    expect(lg.getLogger(".a..b.")).toBe(lg.getLogger("a").child("b"));
    expect(lg.getLogger("...")).toBe(lg.getLogger());
    expect([...hook.nodes.keys()]).toEqual(["", "a", "a.b"]);
  });

  test.each(["__proto__", "constructor", "a b", "a:b/c", "é😀", "(+[", "<b>"])("treat %s as text", (name) => {
    lg.configure({ loggers: { [name]: "debug" } });
    expect([lg.getLogger(name).name, levelOf(`${name}.x`), levelOf("other")]).toEqual([name, 10, 30]);
  });

  test("can come from a module's URL", () => {
    expect(lg.getLogger({ url: "http://localhost:5173/src/shop/cart.ts?t=1" }).name).toBe("src.shop.cart");
  });
});

describe("levels", () => {
  const levels = { trace: 5, DEBUG: 10, Info: 20, warn: 30, warning: 30, error: 40, critical: 50, fatal: 50 };
  test.each([...Object.entries(levels), ["off", Infinity], ["silent", Infinity], [17, 17]])("read %s", (name, n) => {
    lg.getLogger("a").setLevel(name);
    expect(levelOf("a")).toBe(n);
  });

  test("start at warn", () => {
    for (const method of ["trace", "debug", "info", "warn", "error", "critical"]) lg.getLogger("a")[method](method);
    expect(seen.records.map((record) => record.levelName)).toEqual(["warn", "error", "critical"]);
  });

  test("let no call at off through a mute", () => {
    lg.configure("-a");
    lg.getLogger("a").log("off", "x");
    expect([seen.records, lg.explain("a", "off").delivered]).toEqual([[], false]);
  });

  test("log an unknown level at error, with one report", () => {
    lg.getLogger().log("loud", "x");
    lg.getLogger().log("loud", "y");
    expect([seen.records.map((record) => record.level), reports.length]).toEqual([[40, 40], 1]);
  });
});

describe("rules", () => {
  test("reach loggers and detached methods that already exist", () => {
    const { debug } = lg.getLogger("a.b");
    debug("before");
    lg.getLogger("a").setLevel("debug");
    debug("after");
    lg.getLogger("a").setLevel(null);
    debug("inherits again");
    expect(seen.messages()).toEqual(["after"]);
  });

  test("in the first layer that covers a logger decide, however near the others are", () => {
    lg.configure("shop.db=error");
    lg.override("shop=debug");
    expect([levelOf("shop.db"), lg.scope("info", () => levelOf("shop.db"))]).toEqual([10, 20]);
    lg.override(null);
    expect(levelOf("shop.db")).toBe(40);
  });

  test("prefer the nearest ancestor, then a name, then the later pattern", () => {
    lg.configure("a.b=1, a.*=2, *.c=3, a.b.*=4");
    expect(["a.b", "a.x", "a.c", "a.b.z"].map(levelOf)).toEqual([1, 2, 3, 4]);
    lg.configure("a.*=5");
    expect(levelOf("a.c")).toBe(5);
  });

  test("count a level of 0 as set", () => {
    lg.configure({ loggers: { a: "error", "a.b": 0 } });
    expect([levelOf("a.b"), lg.explain("a.b", "trace").delivered]).toEqual([0, true]);
  });

  test("mute a subtree, reopen a branch, and leave the level alone", () => {
    lg.configure("debug, -vendor, +vendor.auth");
    expect(["vendor.x.y", "vendor.auth.z", "vendors"].map(isHeard)).toEqual([false, true, true]);
    expect(levelOf("vendor")).toBe(10);
  });

  test("solo with a muted root and one open branch", () => {
    lg.override({ loggers: { "": { muted: true }, shop: { muted: false } } });
    expect(["", "other", "shop.cart"].map(isHeard)).toEqual([false, false, true]);
  });

  test("from configure touch only what they name", () => {
    lg.configure({ loggers: { a: { level: "info", handlers: [collector("own")], propagate: false }, b: "error" } });
    lg.configure("a=debug");
    expect([levelOf("a"), levelOf("b"), lg.explain("a", "warn").handlers]).toEqual([10, 40, ["own"]]);
  });
});

describe("a call", () => {
  test("is stopped by disable, whatever the layers say", () => {
    lg.override("trace");
    lg.disable("info");
    lg.scope("trace", () => ["info", "warn"].map((level) => lg.getLogger().log(level, level)));
    lg.disable();
    lg.getLogger().critical("all");
    lg.enable();
    lg.getLogger().trace("back");
    expect(seen.messages()).toEqual(["warn", "back"]);
  });

  test("meets its own logger's filters before the panel, and no ancestor's level or filter", () => {
    lg.configure("a=off, a.b=debug");
    lg.getLogger("a").addFilter(() => false);
    const filter = (record) => record.message !== "no";
    lg.getLogger("a.b").addFilter(filter);
    for (const text of ["no", "yes"]) lg.getLogger("a.b").debug(text);
    expect(hook.backlog.map((record) => record.message)).toEqual(["yes"]);
    lg.getLogger("a.b").removeFilter(filter);
    lg.getLogger("a.b").debug("no");
    expect(seen.messages()).toEqual(["yes", "no"]);
  });

  test("reaches a handler once, and only the nearest of one name", () => {
    const [shared, replaced, near] = [collector(), collector("seen"), collector("seen")];
    lg.getLogger().addHandler(shared);
    for (const handler of [shared, replaced, near]) lg.getLogger("a").addHandler(handler);
    lg.getLogger("a.b").warn("x");
    expect([shared, replaced, near, seen].map(({ records }) => records.length)).toEqual([1, 0, 1, 0]);
  });

  test("is never enabled at off", () => {
    const log = lg.getLogger("a");
    const answers = ["trace", "off", "-a"].map((rules) => lg.configure(rules) ?? log.isEnabled("off"));
    log.log("off", "x");
    expect([answers, seen.records]).toEqual([[false, false, false], []]);
  });

  test("makes a record that holds the app's own objects", () => {
    const cart = { items: [1, "a"] };
    const before = Date.now();
    lg.getLogger("a").warn("%s x%d 100%% %c!", "tea", 2.5, "color:red", cart, new Error("no"));
    const [record] = seen.records;
    expect(record).toMatchObject({ name: "a", level: 30, levelName: "warn", fields: {} });
    expect(record.message).toBe('tea x2 100% ! {items: [1, "a"]} Error: no');
    expect(record.args[4]).toBe(cart);
    expect(record.time).toBeGreaterThanOrEqual(before);
  });

  test("prints through the root's console handler, where a lone string is no format", async () => {
    await loadTree({ keepConsole: true });
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    lg.getLogger("shop").warn("added %s", "tea");
    lg.getLogger("shop").with({ id: 1 }).warn("/caf%c3%a9");
    lg.getLogger().removeHandler("console");
    lg.getLogger("shop").warn("unseen");
    expect(warn.mock.calls.map((args) => format(...args))).toEqual([
      "warn shop added tea",
      "warn shop /caf%c3%a9 { id: 1 }",
    ]);
  });
});

describe("fields and lazy values", () => {
  test("the nearest field wins, and with makes no node", () => {
    lg.configure({ fields: { a: "app", b: "app", c: "app", gone: 1 } });
    lg.configure({ fields: { gone: undefined } });
    const view = lg.getLogger("x").with({ c: "far" }).with({ c: "near" });
    lg.scope({ fields: { b: "scope", c: "scope" } }, () => view.warn(""));
    lg.getLogger("x").warn("");
    expect(seen.records.map((record) => record.fields)).toEqual([
      { a: "app", b: "scope", c: "near" },
      { a: "app", b: "app", c: "app" },
    ]);
    expect(hook.nodes.size).toBe(2);
  });

  test("a lazy value runs once for each record, and never for a suppressed call", () => {
    let runs = 0;
    const next = lg.lazy(() => ++runs);
    lg.getLogger().addHandler(collector());
    const log = lg.getLogger().with({ n: next });
    for (const level of ["debug", "warn", "warn"]) log.log(level, next);
    expect(seen.records.map(({ args, fields }) => [args[0], fields.n])).toEqual([
      [1, 2],
      [3, 4],
    ]);
  });

  test("a plain function is logged, not run", () => {
    const fn = vi.fn();
    lg.getLogger().warn(
      fn,
      lg.lazy(() => 1),
    );
    expect([seen.records[0].args, fn.mock.calls]).toEqual([[fn, 1], []]);
  });
});

test("reset restores the starting state, and keeps saved settings and custom levels", () => {
  const log = lg.getLogger("a");
  lg.defineLevels({ verbose: 15 });
  lg.override("b=verbose");
  lg.configure({ loggers: { a: { level: 1, muted: true, propagate: false }, "*": "info" }, fields: { x: 1 } });
  log.addFilter(() => false);
  lg.disable();
  lg.silence("a", () => new Promise(() => {}));
  lg.reset();
  expect(lg.explain("a", "warn").handlers).toEqual(["console"]);
  lg.configure({ loggers: { "": { handlers: [seen] } } });
  log.warn("x");
  expect([levelOf("a"), levelOf("b"), seen.records.map((record) => record.fields)]).toEqual([30, 15, [{}]]);
});
