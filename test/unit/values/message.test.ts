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
  [["%f %i %s%c!", "1.5px", "2.5", 3n, "color: red", "end"], "1.5 2 3n! end"],
  [
    [new Date(0), new TypeError("no"), /a/g, -0, function pay() {}],
    "1970-01-01T00:00:00.000Z TypeError: no /a/g -0 ƒ pay()",
  ],
  [[loop], '{name: "loop", self: [[Circular]]}'],
  [[nest(50)], `${"[".repeat(10)}[Cut]${"]".repeat(10)}`],
  [[new Array(4e6).fill(0)], `[${"0, ".repeat(1000)}… 3999000 more]`],
  [["x".repeat(1e6)], `${"x".repeat(65_536)}… 934464 more`],
])("record.message has the panel's text for call %#", (args, text) => {
  expect([formatMessage(args), lineOf(...args).message]).toEqual([text, text]);
});

test("the two readers agree on any data and format string", () => {
  const kinds = ["BigInt", "Date", "Map", "Set", "NullPrototype", "SparseArray", "TypedArray"];
  const key = fc.oneof(
    fc.string(),
    fc.constantFrom("forEach", "size", "length", "get", "has", "next", "toString", "toJSON"),
  );
  const data = fc.anything({ key, ...Object.fromEntries(kinds.map((kind) => [`with${kind}`, true])) });
  const json = fc.oneof(fc.string(), fc.integer(), fc.array(fc.integer()), fc.dictionary(fc.string(), fc.integer()));
  const value = fc.oneof(
    data,
    data.map((items) => new Cart(items)),
    json.map((item) => [new Wrapper(item)]),
  );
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
    expect([text.length < 350_000, / more\]$/.test(text)]).toEqual([true, true]);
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
