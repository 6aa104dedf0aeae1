import { AsyncLocalStorage } from "node:async_hooks";
import { runInNewContext } from "node:vm";
import { describe, expect, test, vi } from "vitest";
import { hook, lg } from "./fresh-tree.js";

const isMuted = () => !lg.getLogger("db").isEnabled("error");
const nextTask = () => new Promise((resolve) => setImmediate(resolve));

/** An immutable builder, which sends its request each time `then` is called. */
class Query {
  #sent;
  #steps;
  constructor(sent, steps = []) {
    this.#sent = sent;
    this.#steps = steps;
  }
  get steps() {
    return this.#steps;
  }
  set steps(steps) {
    this.#steps = steps;
  }
  where(step) {
    return new Query(this.#sent, [...this.#steps, step]);
  }
  same() {
    return this;
  }
  async execute() {
    const wasMuted = isMuted();
    await nextTask();
    this.#sent.push([wasMuted, isMuted()]);
    if (this.#steps.includes("fail")) throw new Error("refused");
    return this.#steps;
  }
  // biome-ignore lint/suspicious/noThenProperty: it is a thenable
  then(...callbacks) {
    return this.execute().then(...callbacks);
  }
  catch(callback) {
    return this.execute().catch(callback);
  }
  finally(callback) {
    return this.execute().finally(callback);
  }
}

const thenable = (then) => ({ then });

const scopes = {
  scope: (fn) => lg.scope("-db", fn),
  silence: (fn) => lg.silence("db", fn),
  scoped: (fn) => lg.scoped("-db", fn)(),
  inScope: (fn) => lg.inScope("-db")(fn, { kind: "method" })(),
  "nested scopes": (fn) => lg.scope("other=info", () => lg.silence("db", fn)),
};

describe.each(Object.entries(scopes))("%s", (_, run) => {
  test("a builder is sent once, when the app awaits it, and is covered until it settles", async () => {
    const sent = [];
    const query = run(() => new Query(sent));
    await nextTask();
    await nextTask();
    expect([sent, hook.scopes]).toEqual([[], []]);
    expect(await query.where("a").same().where("b")).toEqual(["a", "b"]);
    expect([sent, hook.scopes]).toEqual([[[true, true]], []]);
  });

  test("a promise keeps its own methods, and is covered though nothing awaits it", async () => {
    const promise = Object.assign(nextTask().then(isMuted), { cancel: () => "cancelled" });
    const result = run(() => promise);
    expect([result === promise, result.cancel(), isMuted()]).toEqual([true, "cancelled", true]);
    await expect.poll(() => hook.scopes).toEqual([]);
    expect([await result, Object.getOwnPropertyNames(promise)]).toEqual([true, ["cancel"]]);
  });
});

test("a subclass keeps its private fields, and its constructor does not run again", async () => {
  let made = 0;
  class Task extends Promise {
    #id = ++made;
    get id() {
      return this.#id;
    }
  }
  const task = lg.silence("db", () => new Task((resolve) => setImmediate(() => resolve(isMuted()))));
  expect([task.id, made, task instanceof Task]).toEqual([1, 1, true]);
  expect([await task, isMuted(), task.constructor]).toEqual([true, false, Task]);
});

test("a subclass or a look-alike that starts its work in then is not started", async () => {
  const started = vi.fn((onValue) => Promise.resolve(isMuted()).then(onValue));
  class Deferred extends Promise {}
  class LookAlike {}
  Object.assign(Deferred.prototype, thenable(started));
  Object.assign(LookAlike.prototype, thenable(started), { [Symbol.toStringTag]: "Promise" });
  const lazy = [new Deferred(() => {}), new LookAlike(), Object.assign(Promise.resolve(), thenable(started))];
  const results = lazy.map((value) => lg.silence("db", () => value));
  await nextTask();
  expect([started.mock.calls, hook.scopes]).toEqual([[], []]);
  expect([await Promise.all(results), hook.scopes]).toEqual([[true, true, true], []]);
});

test.each([
  ["another realm's promise", () => runInNewContext("(work) => Promise.resolve(work)")(nextTask())],
  ["a frozen promise", () => Object.freeze(Promise.resolve(nextTask()).then())],
  ["a promise under AsyncLocalStorage", () => new AsyncLocalStorage().run(1, nextTask)],
])("%s is covered though nothing awaits it", async (_, start) => {
  const result = lg.silence("db", start);
  expect([isMuted(), Object.getOwnPropertyNames(result)]).toEqual([true, []]);
  await result;
  expect(isMuted()).toBe(false);
});

test.each([
  ["a frozen thenable", () => Object.freeze({ id: 7, ...thenable((done) => setImmediate(() => done(isMuted()))) })],
  [
    "a frozen promise with members",
    () => Object.freeze(Object.assign(Promise.resolve(nextTask()).then(isMuted), { id: 7 })),
  ],
  [
    "a function that is a thenable",
    () =>
      Object.assign(
        () => {},
        { id: 7 },
        thenable((done) => done(isMuted())),
      ),
  ],
])("%s keeps its members", async (_, make) => {
  const result = lg.silence("db", make);
  expect([result.id, Object.keys(result).includes("id"), await result, isMuted()]).toEqual([7, true, true, false]);
});

test("a builder keeps its class and accessors, and is itself unchanged", async () => {
  const sent = [];
  const original = new Query(sent);
  const query = lg.silence("db", () => original);
  query.steps = ["a"];
  expect([query.steps, query instanceof Query, query.constructor]).toEqual([["a"], true, Query]);
  const { where } = query;
  expect([query.same() === query, query.where === where]).toEqual([true, true]);
  await original;
  expect(sent).toEqual([[false, false]]);
});

test("then, catch, finally and a method that gives a promise are covered, and the app's callbacks are not", async () => {
  const sent = [];
  const query = lg.silence("db", () => new Query(sent));
  const failing = query.where("fail");
  const callback = vi.fn(isMuted);
  await query.then(callback);
  await failing.then(null, callback);
  await failing.catch(callback);
  await query.finally(callback);
  expect([await query.catch(callback), await query.then(), await query.execute()]).toEqual([[], [], []]);
  await expect(failing.then(callback)).rejects.toThrow("refused");
  expect(callback.mock.results.map(({ value }) => value)).toEqual([false, false, false, false]);
  expect([sent, hook.scopes]).toEqual([Array(8).fill([true, true]), []]);
});

test("a then that throws leaves no scope open", async () => {
  const broken = lg.silence("db", () => thenable(() => expect.fail("broken")));
  await expect(Promise.resolve(broken)).rejects.toThrow("broken");
  expect(hook.scopes).toEqual([]);
});

test("a result that throws when it is looked at is returned as it is", () => {
  const strict = new Proxy({}, { get: () => expect.fail("unknown member") });
  expect([lg.silence("db", () => strict) === strict, hook.scopes]).toEqual([true, []]);
});
