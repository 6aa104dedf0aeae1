import fc from "fast-check";
import { expect, test } from "vitest";
import { QueryError, quote } from "../../../../devtools-panel/model/query/tokens.js";
import { row, testOf } from "./rows.js";

const SEEDED = { seed: 20261221, numRuns: 500 };
const WORDS = ["red", "green", "blue", "dark sky"];
const NAMES = ["a", "a.b", "ab", "c"];

const record = fc.record({
  words: fc.subarray(WORDS),
  name: fc.constantFrom(...NAMES),
  level: fc.constantFrom(10, 30, 40),
  ms: fc.nat(5),
});

// Each term is its text and its meaning, worked out without the parser.
const term = (text, holds, isLogger = false) => ({ text, holds, isLogger });
const all = (terms) => {
  const loggers = terms.filter(({ isLogger }) => isLogger);
  const holds = (r) =>
    terms.every((t) => t.isLogger || t.holds(r)) && (!loggers.length || loggers.some((t) => t.holds(r)));
  return term(terms.map(({ text }) => text).join(" "), holds);
};
const { query } = fc.letrec((tie) => ({
  one: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...WORDS).map((word) => term(quote(word.toUpperCase()), (r) => r.words.includes(word))),
    fc.constantFrom(...WORDS).map((word) => term(`/${word}/`, (r) => r.words.includes(word))),
    fc.constantFrom(...NAMES).map((name) => term(`logger:${name}`, (r) => `${r.name}.`.startsWith(`${name}.`), true)),
    fc.constant(term("level:warn", (r) => r.level >= 30)),
    fc.nat(5).map((ms) => term(`ms>${ms}`, (r) => r.ms > ms)),
    tie("one").map((t) => term(`-${t.text}`, (r) => !t.holds(r))),
    fc.array(tie("any"), { minLength: 2, maxLength: 3 }).map((ts) => term(`(${all(ts).text})`, all(ts).holds)),
  ),
  any: fc
    .tuple(fc.array(tie("one"), { minLength: 1, maxLength: 2 }), fc.constantFrom("|", " | "))
    .map(([ts, bar]) =>
      ts.length > 1 ? term(ts.map(({ text }) => text).join(bar), (r) => ts.some((t) => t.holds(r))) : ts[0],
    ),
  query: fc.array(tie("any"), { maxLength: 3 }).map(all),
}));

test("a query means what its terms mean", () => {
  fc.assert(
    fc.property(query, fc.array(record, { minLength: 5 }), ({ text, holds }, records) => {
      const passes = testOf(text);
      const found = records.map((r) => passes(row(r.name, r.level, [r.words.join(", ")], { fields: { ms: r.ms } })));
      expect(found).toEqual(records.map(holds));
    }),
    SEEDED,
  );
});

test("any text is either a query or gets a message", () => {
  const pieces = fc.constantFrom(
    ...'"/\\()[]|- :=>*a1“',
    "logger:",
    "level:",
    "age:",
    "like:",
    "{2,",
    "\n",
    "__proto__",
  );
  const sample = row("a", 20, ["a1", { a: 1 }]);
  fc.assert(
    fc.property(fc.oneof(fc.string({ unit: pieces }), fc.string({ unit: "binary" })), (text) => {
      let outcome: unknown;
      try {
        outcome = testOf(text)(sample);
      } catch (error) {
        outcome = error;
      }
      expect(typeof outcome === "boolean" || outcome instanceof QueryError, `${outcome}`).toBe(true);
    }),
    { ...SEEDED, numRuns: 3000 },
  );
});

test("quoted text finds itself", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'"“\\/()|- :=aΣé') }), (text) => {
      expect(testOf(quote(text, true))(row("a", 20, [`x${text}x`]))).toBe(true);
    }),
    SEEDED,
  );
});
