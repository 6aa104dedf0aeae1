import { expect, test, vi } from "vitest";
import { hook, lg } from "../core/fresh-tree.js";
import { trackedState } from "../values/watch.js";

async function connect(startUp) {
  const { Tap } = await import("../../../runtime/agent/tap.js");
  const { LoggedObjects } = await import("../../../runtime/agent/logged-objects.js");
  const objects = new LoggedObjects(hook);
  const tap = new Tap(hook, { kind: "page", label: "" }, () => {}, { startUp, objects, rewinds: true });
  const records = [];
  /** Finds a value of the record at that place in the log. */
  const find = (at, ...path) => {
    for (const report of tap.drain()) records.push(...report.records);
    const [number, time] = records.at(at);
    return objects.find({ tree: "", number, time, path });
  };
  return { tap, objects, find, log: lg.getLogger("shop") };
}

test("each path leads to the object that was there at the call", async () => {
  const { find, log } = await connect();
  const [user, cause, member, field, method] = [{}, new Error("why"), [], {}, () => {}];
  const state = { deep: { user }, user, 0: new Set([1, member]), "a/0": method, error: new Error("no", { cause }) };
  state.self = state;
  log.with({ field }).warn("text", state);
  state.user = state.deep = undefined;
  const found = [
    [1],
    [1, "deep", "user"],
    [1, "user"],
    [1, "0", 1],
    [1, "a/0"],
    [1, "error", "cause"],
    ["fields", "field"],
  ];
  const expected = [state, user, user, member, method, cause, field];
  for (const [i, path] of found.entries()) expect(find(0, ...path), `${path}`).toBe(expected[i]);
});

test("an object with a toJSON, or one that is read later, is found as itself", async () => {
  const { find, log } = await connect();
  const money = new (class Money {
    toJSON = () => "5 EUR";
  })();
  const item = {};
  const { proxy } = trackedState({ item });
  log.warn(money, proxy);
  await Promise.resolve();
  await Promise.resolve();
  expect([find(0, 0) === money, find(0, 1) === proxy, find(0, 1, "item") === item]).toEqual([true, true, true]);
});

test("two objects that cannot be read are each found as itself", async () => {
  const { find, log } = await connect();
  const [one, other] = [1, 2].map(() => new Proxy({}, { ownKeys: () => null }));
  log.warn(one, other);
  expect([find(0, 0) === one, find(0, 1) === other]).toEqual([true, true]);
});

test("a call makes no WeakRef, and neither linking nor finding touches an object", async () => {
  const { find, log } = await connect();
  const made = vi.spyOn(globalThis, "WeakRef");
  const { proxy, revoke } = Proxy.revocable({ inner: {} }, {});
  const { inner } = proxy;
  log.warn(proxy);
  expect(made).not.toHaveBeenCalled();
  made.mockRestore();
  revoke();
  expect([find(0, 0) === proxy, find(0, 0, "inner") === inner]).toEqual([true, true]);
});

test("the latest 10,000 objects have links, and the shallowest 200 of a record", async () => {
  const { find, log } = await connect();
  const kept = Array.from({ length: 10_001 }, () => ({}));
  for (const each of kept) log.warn(each);
  expect([find(0, 0), find(1, 0) === kept[1]]).toEqual(["unlinked", true]);
  log.warn(kept.slice(0, 300), kept[300]);
  expect([find(-1, 1) === kept[300], find(-1, 0, 197) === kept[197], find(-1, 0, 198)]).toEqual([
    true,
    true,
    "unlinked",
  ]);
});

test("a redacted record has no object, even after the redaction is undone", async () => {
  const log = lg.getLogger("shop");
  log.warn({ token: 1 });
  const undo = lg.redact({ keys: ["token"] });
  const { find } = await connect();
  log.warn({ token: 2 });
  undo();
  const plain = {};
  log.warn(plain);
  expect([find(0, 0), find(1, 0), find(2, 0) === plain]).toEqual(["redacted", "redacted", true]);
});

test("a record that was read before the panel came has its arguments while the backlog does", async () => {
  const cart = { item: {} };
  lg.getLogger("shop").warn(cart);
  const { find, objects } = await connect([[0, hook.backlog[0].time, "shop", 30, "", "{}", 0]]);
  expect([find(0, 0) === cart, find(0, 0, "item")]).toEqual([true, "unlinked"]);
  expect(objects.find({ tree: "", number: 0, time: 5, path: [0] })).toBe("unlinked");
});

test("the latest 100 objects that can have no weak reference are kept, and no other is said to be collected", async () => {
  const { find, log } = await connect();
  const { ConsoleBridge } = await import("../../../runtime/agent/console-bridge.js");
  vi.stubGlobal("window", {});
  vi.stubGlobal("WeakRef", function Refusing() {
    throw new TypeError("cannot use the given object as a weak map key");
  });
  const touches = Array.from({ length: 101 }, () => ({}));
  for (const touch of touches) log.warn(touch);
  expect([find(0, 0), find(1, 0) === touches[1]]).toEqual(["refused", true]);

  const bridge = new ConsoleBridge(() => touches[1]);
  expect([bridge.store("{}", "temp1"), window.temp1 === touches[1]]).toEqual(["done", true]);
  bridge.release();
  expect("temp1" in window).toBe(false);

  lg.configure({ backlog: 0 });
  expect(find(100, 0)).toBe("refused");
});

test("a large rewind leaves the links of its latest calls, and of the record that it began from", async () => {
  const { tap, objects, log } = await connect();
  const states = Array.from({ length: 1000 }, () => Array.from({ length: 20 }, () => ({})));
  for (const state of states) log.debug(state);
  const order = { cart: {} };
  log.error(order);
  tap.rewinder.run({ kind: "show", id: 1 });
  const [{ records, rewind }] = tap.drain();
  while (tap.isWaiting) tap.drain();
  const find = ([number, time], ...path) => objects.find({ tree: "", number, time, path });
  expect(find(records[0], 0, "cart")).toBe(order.cart);
  expect(find(rewind.records[0], 0, 19)).toBe(states[999][19]);
});
