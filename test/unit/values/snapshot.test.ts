import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { Reading } from "../../../runtime/common/values/read.js";
import { snapshotValues } from "../../../runtime/common/values/snapshot.js";
import { messageText, snapshotText } from "../../../runtime/common/values/text.js";
import { MAX_RECORD, MAX_STRING } from "../../../runtime/common/values/types.js";

const snap = (value) => snapshotValues(new Reading({ args: [value], fields: {} }, { running: [] })).args[0];
const textOf = (value) => snapshotText(snap(value));

test.each([
  [[undefined, null, Number.NaN, -0, 1n, Symbol("s")], "[undefined, null, NaN, -0, 1n, Symbol(s)]"],
  [new Map([[{ a: 1 }, new Set(["x"])]]), 'Map {{a: 1} => Set {"x"}}'],
  [[new Date(0), new Date(Number.NaN), /a/g], "[1970-01-01T00:00:00.000Z, Invalid Date, /a/g]"],
  [new URL("http://localhost/a?b"), "http://localhost/a?b"],
  [[new Uint8Array([1, 2]), new ArrayBuffer(4)], "[Uint8Array [1, 2], ArrayBuffer {byteLength: 4}]"],
  [
    [
      new (class Cart {
        id = 1;
      })(),
      function pay() {},
    ],
    "[Cart {id: 1}, ƒ pay()]",
  ],
  [[Object("ab"), Object(1)], '[String {value: "ab"}, Number {value: 1}]'],
  [{ $type: "circular" }, '{$type: "circular"}'],
  [JSON.parse('{"__proto__":1}'), "{__proto__: 1}"],
  [new DOMException("late", "AbortError"), "AbortError: late"],
  [runInNewContext("[new Map([[1, 2]]), new TypeError('x'), {}]"), "[Map {1 => 2}, TypeError: x, {}]"],
])("value %# reads as it should", (value, text) => {
  expect(textOf(value)).toBe(text);
});

test("a cycle is marked, and a repeated object is not", () => {
  const a = { n: 1 };
  const b = { n: 2 };
  a.self = a;
  expect([snap(a), snap([b, b])]).toEqual([{ n: 1, self: { $type: "circular" } }, [{ n: 2 }, { n: 2 }]]);
});

test("an error keeps its causes and members, with their stacks", () => {
  const root = new RangeError("root");
  const error = new AggregateError([new Error("outer", { cause: root })], "all");
  expect(snap(error)).toMatchObject({
    name: "AggregateError",
    stack: error.stack,
    props: { errors: [{ message: "outer", props: { cause: { name: "RangeError", stack: root.stack } } }] },
  });
});

test("a proxy that throws or is revoked gets a placeholder", () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const traps = new Proxy({}, { get: () => () => expect.fail("trap") });
  expect(textOf([proxy, new Proxy({}, traps), 1])).toBe("[[Unreadable], [Unreadable], 1]");
});

test("no getter of the app's runs but an error's message, and no toString", () => {
  const run = vi.fn();
  const effect = () => run();
  const withGetter = (target, key, get = effect) => Object.defineProperty(target, key, { get, enumerable: true });
  const error = new Error();
  // V8 itself reads the name when it first formats a stack.
  expect(error.stack).toBeTruthy();
  const values = [
    withGetter({}, "a"),
    withGetter([], 0),
    withGetter(new Map(), "size"),
    withGetter(withGetter(error, "name", effect.bind(null)), "code"),
    withGetter({}, "toJSON"),
    { toString: effect },
  ];
  expect(textOf(values)).toBe(
    "[{a: [Getter]}, [[Getter]], Map {}, Error {code: [Getter]}, {toJSON: [Getter]}, {toString: ƒ effect()}]",
  );
  expect(run).not.toHaveBeenCalled();
});

describe("limits", () => {
  const nest = (depth) => (depth ? [nest(depth - 1)] : 1);
  const range = (length) => Array.from({ length }, (_, i) => i);

  test("depth", () => {
    expect(snap(nest(10))).toEqual(nest(10));
    expect(textOf(nest(100))).toBe(`${"[".repeat(10)}[Cut]${"]".repeat(10)}`);
  });

  test.each([
    ["an array", (items) => items],
    ["a set", (items) => new Set(items)],
    ["a map", (items) => new Map(items.entries())],
    ["an object", (items) => ({ ...items })],
  ])("entries of %s", (_, make) => {
    expect([snap(make(range(1000))).more, snap(make(range(10_000))).more]).toEqual([undefined, 9000]);
  });

  test("ten million items and a 50 MB string are cut with a mark", () => {
    expect(snap(new Array(1e7).fill(0)).more).toBe(1e7 - 1000);
    expect(snap("x".repeat(MAX_STRING))).toHaveLength(MAX_STRING);
    expect(snap("x".repeat(5e7)).more).toBe(5e7 - MAX_STRING);
    expect(snap(Object("x".repeat(5e7))).props.value.more).toBe(5e7 - MAX_STRING);
  });

  const shared = (depth) => (depth ? Array(1000).fill(shared(depth - 1)) : undefined);
  test.each([
    ["long strings", Array(40).fill("x".repeat(MAX_STRING))],
    ["shared branches", [shared(9)]],
    ["errors", [Array(1000).fill(Array(10).fill(new Error("x")))]],
  ])("a record of %s stays near its limit, and keeps its fields", (_, args) => {
    const values = snapshotValues(new Reading({ args, fields: { id: 1 } }, { running: [] }));
    expect(JSON.stringify(values).length).toBeLessThan(MAX_RECORD * 1.05);
    expect([values.fields, /more|Cut/.test(messageText(values.args))]).toEqual([{ id: 1 }, true]);
  });
});

test("any value gives a snapshot that survives JSON", () => {
  const kinds = ["BigInt", "BoxedValues", "Date", "Map", "Set", "NullPrototype", "SparseArray", "TypedArray"];
  const anything = fc.anything(Object.fromEntries(kinds.map((kind) => [`with${kind}`, true])));
  const property = fc.property(anything, (value) => {
    const snapshot = snap(value);
    expect(JSON.parse(JSON.stringify(snapshot))).toEqual(snapshot);
    expect(snapshotText(snapshot)).not.toContain("[Unreadable]");
  });
  fc.assert(property, { seed: 5, numRuns: 500 });
});

test("plain data stands for itself, and any JSON can be shown", () => {
  const tagged = fc.record({
    $type: fc.constantFrom("map", "set", "error", "object", "string", "other"),
    ...Object.fromEntries(["text", "name", "props", "items", "entries", "more"].map((key) => [key, fc.jsonValue()])),
  });
  const property = fc.property(fc.json({ maxDepth: 4 }), tagged, (json, junk) => {
    expect(JSON.stringify(snap(JSON.parse(json)))).toBe(json);
    expect(messageText(["%s %d", junk, junk, junk])).toBeTypeOf("string");
  });
  fc.assert(property, { seed: 6, numRuns: 300 });
});
