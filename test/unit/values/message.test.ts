import fc from "fast-check";
import { expect, test } from "vitest";
import { formatMessage } from "../../../runtime/core/message.js";
import { lineOf } from "./watch.js";

class Cart {
  constructor(items) {
    this.items = items;
  }
}

class Wrapper {
  #value;
  constructor(value) {
    this.#value = value;
  }
  toJSON() {
    return this.#value;
  }
}

const loop = { name: "loop" };
loop.self = [loop];
const nest = (depth) => (depth ? [nest(depth - 1)] : 1);

test.each([
  [[{ forEach: true }], "{forEach: true}"],
  [[new Map([["a", 1]]), new Set([1])], 'Map {"a" => 1} Set {1}'],
  [["%f %i %s%c!", "1.5px", "2.5", 3, "color: red", "end"], "1.5 2 3! end"],
  [[new TypeError("no"), /a/g], "TypeError: no /a/g"],
  [[loop], '{name: "loop", self: [[Circular]]}'],
  [[nest(50)], `${"[".repeat(10)}[Cut]${"]".repeat(10)}`],
  [[new Array(4e6).fill(0)], `[${"0, ".repeat(1000)}… 3999000 more]`],
])("record.message has the panel's text for call %#", (args, text) => {
  expect([formatMessage(args), lineOf(...args).message]).toEqual([text, text]);
});

function pay() {}

test.each([
  [3n, "3", "3n"],
  [-0, "0", "-0"],
  [new Date(0), `${new Date(0)}`, "1970-01-01T00:00:00.000Z"],
  [pay, `${pay}`, "ƒ pay()"],
  [new Cart([1]), "{items: [1]}", "Cart {items: [1]}"],
  [Uint8Array.of(1), "[1]", "Uint8Array [1]"],
  [[new Wrapper(1)], "[1]", "[Wrapper(1)]"],
  ["x".repeat(1e6), "x".repeat(1e6), `${"x".repeat(65_536)}… 934464 more`],
])("record.message prints value %# briefly, and the panel in full", (value, brief, full) => {
  expect([formatMessage([value]), lineOf(value).message]).toEqual([brief, full]);
});

test("the two readers agree on any plain data, map, set and format string", () => {
  const kinds = ["Map", "Set", "NullPrototype", "SparseArray"];
  const key = fc.oneof(
    fc.string(),
    fc.constantFrom("forEach", "size", "length", "get", "has", "next", "toString", "toJSON"),
  );
  const values = [fc.string(), fc.boolean(), fc.double().map((number) => number + 0), fc.constantFrom(null, undefined)];
  const value = fc.anything({ key, values, ...Object.fromEntries(kinds.map((kind) => [`with${kind}`, true])) });
  const format = fc
    .array(fc.constantFrom("%s", "%d", "%i", "%f", "%o", "%O", "%c", "%%", "%", " a "))
    .map((parts) => parts.join(""));
  const property = fc.property(fc.oneof(format, value), fc.array(value, { maxLength: 3 }), (first, rest) => {
    expect(formatMessage([first, ...rest])).toBe(lineOf(first, ...rest).message);
  });
  fc.assert(property, { seed: 11, numRuns: 500 });
});

test("record.message is bounded for shared branches and many long strings, and uses up no iterator", () => {
  const shared = (depth) => (depth ? Array(1000).fill(shared(depth - 1)) : 1);
  for (const value of [shared(9), Array(1000).fill("x".repeat(60_000))]) {
    const text = formatMessage([value]);
    expect([text.length < 350_000, text.endsWith("[Cut]]")]).toEqual([true, true]);
  }
  const iterator = [1, 2].values();
  formatMessage([iterator]);
  lineOf(iterator);
  expect([...iterator]).toEqual([1, 2]);
});

test("record.message is bounded for many arguments, and does not run the app's own iterators", () => {
  expect(formatMessage(Array(500).fill("x".repeat(10_000))).length).toBeLessThan(300_000);
  const queue = {
    items: [1, 2],
    *[Symbol.iterator]() {
      while (this.items.length) yield this.items.shift();
    },
  };
  expect([formatMessage([queue]), queue.items]).toEqual(["{items: [1, 2]}", [1, 2]]);
});

test("a class's own toString still gives its part of record.message", () => {
  class Sku {
    toString() {
      return "SKU-17";
    }
  }
  expect(formatMessage(["added %s", new Sku()])).toBe("added SKU-17");
});
