import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { similarTerm } from "../../../../devtools-panel/model/query/narrow.js";
import { parseQuery } from "../../../../devtools-panel/model/query/parse.js";
import { messageRuleTest } from "../../../../devtools-panel/model/query/shape-test.js";
import { readValues } from "../../../../devtools-panel/model/records/row.js";
import { compileShape, escapeShape } from "../../../../runtime/common/rules/shape.js";
import { leadingText } from "../../../../runtime/common/values/leading-text.js";
import { LEVELS, row, testOf } from "./rows.js";

const SEEDED = { seed: 20261224, numRuns: 2000 };
const PIECES = [...'aoA *\\n"“%Σİ\n\r', "%s", "%o", "%c", "%%", "\x1b[31m", "\u{10400}"];
const text = fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 8 });

test("a shape comes back from its term, which fits on one line", () => {
  const check = (shape) => {
    expect(parseQuery(similarTerm(shape))).toMatchObject({ kind: "keyword", keyword: "like", value: shape });
    expect(similarTerm(shape)).not.toMatch(/[\n\r]/);
  };
  fc.assert(fc.property(text, check), SEEDED);
});

test("looking at a row's text first never changes whether it has a shape", () => {
  const arg = fc.oneof(
    text,
    text,
    fc.nat(9),
    fc.constant({ a: 1 }),
    text.map((message) => new Error(message)),
  );
  let matched = 0;
  const check = (args, from, length) => {
    const record = row("shop", 20, args);
    const leading = leadingText(readValues(record.json));
    const shape = `${escapeShape(leading.slice(0, from))}*${escapeShape(leading.slice(from + length))}`;
    const expected = compileShape(shape)(leading);
    expect(testOf(similarTerm(shape))(record)).toBe(expected);
    if (expected) matched++;
  };
  fc.assert(fc.property(fc.array(arg, { minLength: 1, maxLength: 4 }), fc.nat(6), fc.nat(3), check), SEEDED);
  expect(matched).toBeGreaterThan(SEEDED.numRuns / 2);
});

test("the values of a row without the fixed text are not read", () => {
  const read = vi.fn(() => '{"args":["Loaded 7 of 9"]}');
  const withText = (text) => Object.defineProperty({ text }, "json", { get: read });
  const passes = testOf('like:"Loaded * of *"');
  expect([passes(withText("parsed 7 of 9")), read.mock.calls.length]).toEqual([false, 0]);
  expect([passes(withText("loaded 7 of 9")), read.mock.calls.length]).toEqual([true, 1]);
});

test.each(["like:", "like:this", "like:a*", 'unlike:"it"'])("%s is still plain text", (query) => {
  expect(parseQuery(query)).toMatchObject({ kind: "text", text: query });
});

test("a rule passes its logger's subtree, up to its level", () => {
  const passes = messageRuleTest({ logger: "shop", text: "tick *", level: "verbose" }, LEVELS);
  const answers = [
    ["shop", 15],
    ["shop.cart", 5],
    ["shop", 20],
    ["shopping", 5],
  ].map(([name, level]) => passes(row(name, level, ["tick", 1])));
  expect(answers).toEqual([true, true, false, false]);
});
