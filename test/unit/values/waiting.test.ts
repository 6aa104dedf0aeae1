import { beforeEach, describe, expect, test, vi } from "vitest";
import { hook, lg, reports, seen } from "../core/fresh-tree.js";
import { ship } from "../handlers/ship.js";
import { lineOf, tapTree, trackedState } from "./watch.js";

let printed: unknown[][];
const use = (...handlers) => lg.configure({ loggers: { "": { handlers } } });
const textHandler = (format = lg.textFormat("{message}")) => lg.consoleHandler({ format });

beforeEach(() => {
  printed = [];
  vi.spyOn(console, "warn").mockImplementation((...args) => void printed.push(args));
});

/** Logs a value that must wait between two that need not, and changes the plain objects at once. */
function logThree() {
  const state = trackedState({ n: 1 });
  const plain = { at: "call" };
  const log = lg.getLogger();
  log.warn("first");
  log.warn("second", state.proxy, plain);
  log.warn("third", plain);
  plain.at = "later";
  return state;
}

const THREE = ["first", 'second {n: 1} {at: "call"}', 'third {at: "call"}'];

describe("a value that must wait for a microtask", () => {
  test("reaches the panel in order and marked, with plain objects as at the call", async () => {
    const panel = await tapTree();
    const state = logThree();
    expect(panel.texts()).toEqual(["first"]);
    await lg.flush();
    expect([panel.texts(), state.reads]).toEqual([THREE, 0]);
    expect(panel.rows().map(({ values }) => values.late)).toEqual([undefined, true, undefined]);
  });

  test.each([
    ["a built-in format", () => textHandler()],
    ["the app's own format", () => textHandler((record) => record.message)],
  ])("is printed in order with %s", async (_, handler) => {
    use(handler());
    const state = logThree();
    await lg.flush();
    expect([printed.flat(), state.reads, reports]).toEqual([THREE, 0, []]);
  });

  test("is held and passed on in order, also when the trigger comes at once", async () => {
    use(lg.memoryHandler({ target: seen }));
    const state = logThree();
    lg.getLogger().error("now");
    await lg.flush();
    expect([seen.messages(), state.reads]).toEqual([[...THREE, "now"], 0]);
    expect(lineOf().late).toBe(undefined);
    expect(JSON.parse(lg.jsonFormat()(seen.records[1])).late).toBe(true);
  });

  test.each(["flush", "close"])("is sent by a %s that comes at once", async (method) => {
    const { server, handler } = await ship({});
    const state = logThree();
    await handler[method]();
    expect([server.batches().flat(), state.reads]).toEqual([THREE, 0]);
  });

  test("is masked, and the console waits for it in order", async () => {
    lg.reset();
    lg.redact({ keys: ["n"] });
    lg.redact({ keys: ["password"] });
    const state = logThree();
    await lg.flush();
    expect(printed.map((args) => args.slice(5))).toEqual([
      ["first"],
      [{ n: "[redacted]" }, { at: "call" }],
      [{ at: "call" }],
    ]);
    expect([state.reads, hook.backlog[1].isLate]).toEqual([0, true]);
  });

  test("keeps a captured console's calls in order while it is masked", async () => {
    const calls = [];
    for (const method of ["log", "group", "groupEnd"]) {
      vi.spyOn(console, method).mockImplementation((...args) => void calls.push([method, ...args]));
    }
    const { captureConsole } = await import("../../../runtime/adapters/index.js");
    const undo = captureConsole();
    lg.redact({ keys: ["password"] });
    const state = trackedState({ password: "hunter2" });
    console.group("form");
    console.log("sent", state.proxy);
    console.groupEnd();
    await lg.flush();
    console.log("after");
    undo();
    expect([calls, state.reads]).toEqual([
      [["group", "form"], ["log", "sent", { password: "[redacted]" }], ["groupEnd"], ["log", "after"]],
      0,
    ]);
  });

  test.each([false, true])("ends when reading it logs it again, with untrack %s", async (isUntracked) => {
    use(textHandler());
    if (isUntracked) lg.configure({ untrack: (read) => read() });
    const ref = {
      __v_isRef: true,
      get value() {
        lg.getLogger().warn("read", ref);
        return 1;
      },
    };
    lg.getLogger().warn(ref);
    await lg.flush();
    expect([printed.flat(), reports]).toEqual([["1", "read [Unreadable]"], []]);
  });

  test("is given at once, and masked, to the app's own handler", () => {
    const got = [];
    use({ emit: (record) => got.push(record.message, lg.textFormat("{message}")(record)) });
    lg.getLogger().warn(trackedState({ n: 1 }).proxy);
    lg.redact({ keys: ["n"] });
    lg.getLogger().warn(trackedState({ n: 1 }).proxy);
    expect(got).toEqual(["{n: 1}", "{n: 1}", '{n: "[redacted]"}', '{n: "[redacted]"}']);
  });

  test("cannot make a format that fails or logs reach the app, lose other records or loop", async () => {
    use(
      textHandler((record) => {
        lg.getLogger().warn("from the format");
        return record.args[0] === "second" ? expect.fail("no") : record.message;
      }),
    );
    logThree();
    await lg.flush();
    expect([printed.flat(), reports.length, hook.running]).toEqual([[THREE[0], THREE[2]], 1, []]);
  });
});

test("the app's own format gets the app's own objects, and runs no toJSON of its own accord", () => {
  const value = { toJSON: vi.fn() };
  use(textHandler((record) => `${record.args[0] === value}`));
  lg.getLogger().warn(value);
  expect([printed, value.toJSON.mock.calls]).toEqual([[["true"]], []]);
});

describe("untrack", () => {
  const untrackOf = (state) => (read) => {
    state.isTracking = false;
    read();
    state.isTracking = true;
  };

  test("makes every read exact, also the app's own, until it is removed", async () => {
    const panel = await tapTree();
    const state = trackedState({ n: 1 });
    const messages = [];
    use({ emit: (record) => messages.push(record.message, lg.textFormat("{message}")(record)) });
    lg.configure({ untrack: untrackOf(state) });
    const keys = lg.lazy(() => Object.keys(state.proxy));
    lg.getLogger().with(state.proxy).warn(state.proxy, keys);
    expect([panel.rows()[0].values, state.reads]).toEqual([{ args: [{ n: 1 }, ["n"]], fields: { n: 1 } }, 0]);
    expect(messages).toEqual(['{n: 1} ["n"]', '{n: 1} ["n"]']);
    lg.configure({ untrack: null });
    expect(lineOf(state.proxy).late).toBe(true);
  });

  const again = (read) => again(read);
  test.each([
    ["throws", () => expect.fail("no")],
    ["calls itself", again],
    ["never calls its function", () => {}],
    ["calls it later", (read) => queueMicrotask(read)],
  ])("that %s is reported once, and objects become placeholders", async (_, untrack) => {
    const panel = await tapTree();
    use(textHandler());
    lg.configure({ untrack });
    for (const n of [1, 2]) lg.getLogger().warn("kept", n, { a: 1 });
    await lg.flush();
    const texts = ["kept 1 [Unreadable]", "kept 2 [Unreadable]"];
    expect([panel.texts(), printed.flat(), reports.length]).toEqual([texts, texts, 1]);
  });

  test("that logs loses neither record", async () => {
    const panel = await tapTree();
    lg.configure({
      untrack(read) {
        lg.getLogger().warn("untracking");
        return read();
      },
    });
    lg.getLogger().warn({ a: 1 });
    expect([panel.texts(), reports]).toEqual([["{a: 1}", "untracking"], []]);
  });

  test("is not blamed for a lazy value that fails, and reset removes it", () => {
    lg.configure({ untrack: (read) => read() });
    lg.getLogger().warn(lg.lazy(() => expect.fail("no")));
    expect([seen.messages(), reports.length, reports.join().includes("untrack")]).toEqual([
      ["[lazy value failed]"],
      1,
      false,
    ]);
    lg.reset();
    expect(hook.untrack).toBe(undefined);
  });

  test.each([true, "untrack", {}])("refuses %o, and changes nothing", (untrack) => {
    expect(() => lg.configure({ untrack, loggers: { shop: "debug" } })).toThrow(/a function .* untrack of configure/);
    expect(lg.getLogger("shop").isEnabled("debug")).toBe(false);
  });
});
