import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { Origin } from "../../../../devtools-panel/model/origin/origin.js";
import { RecordStore } from "../../../../devtools-panel/model/records/record-store.js";
import { RecordView } from "../../../../devtools-panel/model/records/record-view.js";
import { addMessageRule, setRule } from "../../../../devtools-panel/model/saved/edits.js";
import { inHeldOrder } from "../../../../devtools-panel/model/shapes/held-order.js";
import { Patterns } from "../../../../devtools-panel/model/shapes/patterns.js";
import { proposeShape } from "../../../../devtools-panel/model/shapes/propose.js";
import { muteOfPattern } from "../../../../devtools-panel/model/tree/pattern-mute.js";
import { row, testOf } from "../query/rows.js";

function open(records = 1_000_000) {
  const store = new RecordStore({ records, characters: Infinity });
  const view = new RecordView(store);
  const patterns = new Patterns(store, view);
  const stop = patterns.start();
  onTestFinished(stop);
  const lines = () => patterns.list.value.patterns.map((p) => `${p.count} ${p.level} ${p.logger.name}: ${p.shape}`);
  return { store, view, patterns, stop, lines };
}

/** A word of its own for each number, which no shape takes for a value. */
const wordFor = (i: number) => `x${[...`${i}`].map((digit) => "klmnopqrst"[digit]).join("")}`;
const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b, 0);

test("records are grouped by logger and shape, noisiest first, under their highest level", async () => {
  const { store, lines, patterns } = open();
  store.add([
    row("cart", 20, ["opened"], { age: 9000 }),
    ...[1, 2, 3].map((i) => row("cart", i === 2 ? 30 : 20, [`added item ${i}`], { age: 9000 - i })),
    ...[1, 2].map((i) => row("api", 10, [`added item ${i}`])),
  ]);
  await expect.poll(lines).toEqual(["3 30 cart: added item *", "2 10 api: added item *", "1 20 cart: opened"]);
  const [early, late] = patterns.list.value.patterns.map((pattern) => pattern.bars());
  expect([early[0], early.at(-1), late[0], late.at(-1)]).toEqual([3, 0, 0, 2]);
});

test("rows come together once other records show what changes, even records that the query hides", async () => {
  const { store, view, lines } = open();
  view.setTest(testOf("-cyd"));
  store.add(["ann", "bea"].map((name) => row("app", 20, [`user ${name} logged in`])));
  await expect.poll(lines).toHaveLength(2);
  store.add([row("app", 20, ["user cyd logged in"])]);
  await expect.poll(lines).toEqual(["2 20 app: user * logged in"]);
});

test("a pause holds the counts, clearing empties them, and nothing listens once it has stopped", async () => {
  const { store, view, lines, stop } = open();
  store.add([row("app", 20, ["tick"]), row("app", 20, ["tock"])]);
  view.setPaused(true);
  store.add([row("app", 20, ["tick"])]);
  await expect.poll(lines).toEqual(["1 20 app: tick", "1 20 app: tock"]);
  view.setPaused(false);
  await expect.poll(lines).toEqual(["2 20 app: tick", "1 20 app: tock"]);
  store.clear();
  await expect.poll(lines).toEqual([]);
  stop();
  expect([...store.listeners]).toEqual([view]);
});

test("10,000 patterns are listed, a late noisy one among them, and the rest are counted together", async () => {
  const { store, patterns } = open();
  store.add(Array.from({ length: 20_000 }, (_, i) => row("app", 20, [wordFor(i)])));
  store.add(Array.from({ length: 50 }, (_, i) => row("app", 20, [`tick ${i}`])));
  await expect.poll(() => patterns.list.value.patterns[0]).toMatchObject({ shape: "tick *", count: 50 });
  expect(patterns.list.value.patterns).toHaveLength(10_000);
  expect(patterns.list.value.rest).toBe(20_000 - 9999);
});

test("a word that takes more values than can be remembered still makes one pattern", async () => {
  const { store, lines } = open();
  store.add(Array.from({ length: 16_000 }, (_, i) => row("app", 20, [`user ${wordFor(i)} logged in`])));
  await expect.poll(lines).toEqual(["16000 20 app: user * logged in"]);
});

test("whatever arrives, in any order and past the store's limit, the list groups as the record's menu would", async () => {
  const record = fc.record({
    name: fc.constantFrom("a", "b"),
    level: fc.constantFrom(20, 30),
    text: fc.constantFrom("tick", "took # ms", "user # logged in"),
    value: fc.oneof(fc.nat(9), fc.nat(30).map(wordFor)),
    age: fc.oneof(fc.nat(100), fc.nat(10_000_000), fc.constant(-1e300)),
  });
  const step = fc.oneof(
    { weight: 4, arbitrary: fc.array(record, { maxLength: 40, size: "max" }) },
    fc.constantFrom("", "level:warn", "-tick"),
  );
  const run = async (steps) => {
    const { store, view, patterns, lines } = open(60);
    for (const next of steps) {
      if (typeof next === "string") view.setTest(testOf(next), next === "-tick");
      else
        store.add(
          next.map(({ name, level, text, value, age }) => row(name, level, [text.replace("#", value)], { age })),
        );
      await new Promise((resolve) => setTimeout(resolve));
    }
    const expected = () => {
      const groups = Object.values(
        view.listRecords().reduce((all, one) => {
          const key = `${one.logger.name}: ${proposeShape(one, store.rows)}`;
          const { count = 0, level = 0 } = all[key] ?? {};
          return Object.assign(all, { [key]: { key, count: count + 1, level: Math.max(level, one.level) } });
        }, {}),
      );
      return groups.map(({ key, count, level }) => `${count} ${level} ${key}`).sort();
    };
    await expect.poll(() => lines().sort()).toEqual(expected());
    for (const { count, bars } of patterns.list.value.patterns) expect(sum(bars())).toBe(count);
  };
  // Together, since each waits for its list to be published.
  await Promise.all(fc.sample(fc.array(step, { maxLength: 8 }), { seed: 13, numRuns: 60 }).map(run));
});

test("a held list takes new counts and rows, but moves no row", () => {
  const list = (counts, others = {}) => ({
    patterns: Object.entries(counts).map(([key, count]) => ({ key, count })),
    rest: 0,
    generation: 0,
    progress: undefined,
    ...others,
  });
  const shown = list({ a: 3, b: 2, c: 1 });
  expect(inHeldOrder(shown, list({ d: 9, c: 8, a: 4 }))).toEqual(list({ a: 4, b: 2, c: 8, d: 9 }));
  expect(inHeldOrder(shown, list({ c: 1 }, { generation: 1, progress: 0.5 }))).toEqual({ ...shown, progress: 0.5 });
  expect(inHeldOrder(shown, list({ c: 8, a: 4 }, { generation: 1 }))).toEqual(list({ a: 4, c: 8 }, { generation: 1 }));
});

test.each([
  ["shop.cart", "took * ms", "info", "rules"],
  ["shop", "took *", "error", "rules"],
  ["shop.cart", "took * ms", "debug", undefined],
  ["shop.cart", "took 5 ms", "info", undefined],
  ["shop.cart", "took \\* ms", "info", undefined],
  ["shop.cart.row", "took * ms", "info", undefined],
])("a rule for %s, %j, up to %s mutes all of a pattern: %s", (logger, text, level, by) => {
  const origin = new Origin("http://shop.test");
  const pattern = { logger: origin.tree.see("shop.cart"), shape: "took * ms", level: 20 };
  origin.edit(addMessageRule({ logger, text, level }));
  expect(muteOfPattern(origin, pattern)?.by).toBe(by);
  origin.edit(setRule("shop", { muted: true }));
  expect(muteOfPattern(origin, pattern)?.by).toBe("logger");
});
