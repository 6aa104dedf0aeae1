import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { toJson } from "../../../runtime/common/json.js";

function withToJson(prototype, run) {
  Object.defineProperty(prototype, "toJSON", { value: () => "replaced", configurable: true });
  try {
    return run();
  } finally {
    delete prototype.toJSON;
  }
}

test.each([Array, Object])("a toJSON on every %o changes nothing", ({ prototype }) => {
  const property = fc.property(fc.jsonValue({ stringUnit: "binary" }), fc.string({ unit: "binary" }), (value, text) => {
    const data = { value, text: `${text}\ud800"\\\n`, gone: undefined, list: [undefined, Infinity] };
    const expected = JSON.parse(JSON.stringify(data));
    expect(JSON.parse(withToJson(prototype, () => toJson(data)))).toEqual(expected);
  });
  fc.assert(property, { seed: 11, numRuns: 200 });
});

test("a replaced JSON.stringify is not used", () => {
  const replaced = vi.spyOn(JSON, "stringify").mockReturnValue("junk");
  const json = toJson({ a: [1] });
  replaced.mockRestore();
  expect(json).toBe('{"a":[1]}');
});
