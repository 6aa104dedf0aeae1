import { expect, test, vi } from "vitest";
import { adapters, hook, lg, lines, loadCopy, requireFresh, seen } from "../fresh-adapters.js";

/** `id` is the package to test. */
export function debugSuite(id: string) {
  /** The browser build, with `localStorage.debug` as given. `writes` lists what it stores after loading. */
  function loadDebug(saved?: string) {
    const writes = [];
    vi.stubGlobal("localStorage", {
      getItem: (key) => (key === "debug" ? saved : null),
      setItem: (...args) => writes.push(args),
      removeItem: (...args) => writes.push(args),
    });
    const createDebug = requireFresh(`${id}/src/browser.js`);
    createDebug.log = vi.fn();
    writes.length = 0;
    return { createDebug, writes };
  }

  test("rules switch instances on and off, whether made before or after, and nothing is stored", () => {
    const { createDebug, writes } = loadDebug();
    const before = createDebug("orm:query");
    before("unheard");
    const undo = adapters.adoptDebug(createDebug);
    const after = createDebug("orm").extend("pool");
    expect(hook.nodes.has("orm.pool")).toBe(true);
    expect([before.enabled, after.enabled]).toEqual([false, false]);

    lg.override("orm=debug");
    before("select %d %j", 1, { a: 1 });
    after({ size: 2 });
    lg.override("orm=debug, -orm.query");
    before("muted");
    expect(lines()).toEqual(['orm.query debug select 1 {"a":1}', "orm.pool debug {size: 2}"]);
    expect(seen.records[1].args).toEqual([{ size: 2 }]);
    expect(createDebug.log).not.toHaveBeenCalled();
    undo();
    expect(writes).toEqual([]);
  });

  test.each([
    ["orm", ["orm"]],
    ["orm:*,-orm:pool", ["orm.query", "orm.pool.idle"]],
    ["*,-orm:*", ["orm", "ui"]],
  ])("localStorage.debug = %j means what it meant", (saved, expected) => {
    const { createDebug } = loadDebug(saved);
    adapters.adoptDebug(createDebug);
    lg.configure("error");
    for (const name of ["orm", "orm:query", "orm:pool", "orm:pool:idle", "ui"]) createDebug(name)("x");
    expect(seen.records.map((record) => record.name)).toEqual(expected);
  });

  test("the panel and the app's rules outrank localStorage.debug, which holds again after them", () => {
    const { createDebug } = loadDebug("orm:*");
    adapters.adoptDebug(createDebug);
    const log = createDebug("orm:query");
    const states = [log.enabled];
    for (const change of [
      () => lg.override("-orm"),
      () => lg.override(null),
      () => lg.configure("orm=info"),
      lg.reset,
    ]) {
      change();
      states.push(log.enabled);
    }
    expect(states).toEqual([true, false, true, false, true]);
    expect(lg.explain("orm.query", "debug").delivered).toBe(true);
  });

  test("enable(), disable() and an instance's own switch still work", () => {
    const { createDebug } = loadDebug();
    adapters.adoptDebug(createDebug);
    const log = createDebug("a");
    createDebug.enable("a");
    log("enabled");
    expect(createDebug.disable()).toBe("a");
    log("disabled");
    log.enabled = true;
    log("forced");
    lg.silence("a", () => log("muted"));
    expect(seen.messages()).toEqual(["enabled", "forced"]);
  });

  test("an instance with its own log function does not escape the tree", () => {
    const { createDebug } = loadDebug("a");
    const log = createDebug("a");
    const own = vi.fn();
    log.log = own;
    adapters.adoptDebug(createDebug);
    log("once");
    expect([seen.messages(), own.mock.calls, log.log]).toEqual([["once"], [], own]);
  });

  test("while a panel watches, suppressed calls are counted and records have the caller's site", () => {
    const { createDebug } = loadDebug("on");
    adapters.adoptDebug(createDebug);
    const off = createDebug("off");
    off("before");
    hook.watchedUntil = Infinity;
    off("counted");
    createDebug("on")("x");
    expect(hook.nodes.get("off").suppressed).toEqual({ 10: 1 });
    expect(seen.records.map((record) => record.site)).toEqual([expect.stringContaining("suites/debug.ts")]);
    hook.watchedUntil = 1;
    expect(off.enabled).toBe(false);
  });

  test("a second call from another copy changes nothing, and undoing gives debug back", async () => {
    const { createDebug } = loadDebug("a");
    const log = createDebug("a");
    const { namespaces } = createDebug;
    const undo = adapters.adoptDebug(createDebug);
    (await loadCopy()).adoptDebug(createDebug);
    log("adopted");
    undo();
    log("released");
    expect(seen.messages()).toEqual(["adopted"]);
    expect(createDebug.log.mock.calls).toEqual([[expect.stringMatching(/^a released \+/)]]);
    expect([createDebug.namespaces, lg.getLogger("a").effectiveLevel]).toEqual([namespaces, 30]);

    adapters.adoptDebug(createDebug);
    undo();
    log("adopted again");
    expect(seen.messages()).toEqual(["adopted", "adopted again"]);
  });

  test("the wrong object is refused", () => {
    const instance = loadDebug().createDebug("a");
    expect(() => adapters.adoptDebug(instance)).toThrow('this function is not the default export of "debug"');
    expect(() => adapters.adoptDebug(undefined)).toThrow('undefined is not the default export of "debug"');
  });

  test("a panel that watches runs no formatter and no guarded code of a suppressed call", () => {
    const { createDebug } = loadDebug();
    adapters.adoptDebug(createDebug);
    hook.watchedUntil = Infinity;
    const log = createDebug("off");
    const read = vi.fn();
    log("%j", { toJSON: read });
    if (log.enabled) log(read());
    expect([read.mock.calls, hook.nodes.get("off").suppressed]).toEqual([[], { 10: 2 }]);
  });

  test("an instance switched on before adoption stays on, also after undoing", () => {
    const { createDebug } = loadDebug();
    const [on, off] = [createDebug("on"), createDebug("off")];
    on.enabled = true;
    const undo = adapters.adoptDebug(createDebug);
    on("forced");
    lg.override("off=debug");
    expect([seen.messages(), off.enabled]).toEqual([["forced"], true]);
    undo();
    expect([on.enabled, off.enabled]).toEqual([true, false]);
    createDebug.enable("off");
    expect(off.enabled).toBe(true);
  });

  test("the Node build is adopted too", () => {
    const createDebug = requireFresh(`${id}/src/node.js`);
    adapters.adoptDebug(createDebug);
    lg.override("orm=debug");
    createDebug("orm:query")("select %d", 1);
    expect(lines()).toEqual(["orm.query debug select 1"]);
  });
}
