import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { RecordStore } from "../../../../devtools-panel/model/records/record-store.js";
import { RecordView } from "../../../../devtools-panel/model/records/record-view.js";

const tasks = vi.hoisted(() => []);
vi.mock("../../../../devtools-panel/model/common/next-task.js", () => ({ inNextTask: (run) => tasks.push(run) }));
afterEach(() => vi.restoreAllMocks());

/** Long enough that a scan looks at the clock after each row. */
const LONG = "x".repeat(30_000);
const TESTS = {
  all: () => true,
  none: () => false,
  a: (row) => row.json === "a",
  notB: (row) => row.json !== "b",
  // Like a time range, it can cut a run of repeats in two.
  even: (row) => row.order % 2 === 0,
};

let nextId = 0;
const rowOf = (kind, order) => ({
  order,
  id: nextId++,
  text: LONG,
  ...(kind === "|" ? { marker: kind } : { json: kind }),
});
const compare = (a, b) => a.order - b.order || a.id - b.id;
const recordsIn = (rows) => rows.filter((row) => !row.marker);

function settle() {
  while (tasks.length) tasks.shift()();
}

function tickBy(milliseconds) {
  let now = 0;
  vi.spyOn(performance, "now").mockImplementation(() => {
    now += milliseconds;
    return now;
  });
}

/** What a store and a view should hold, worked out from scratch. */
class Model {
  rows = [];
  dropped = 0;
  test = TESTS.all;

  constructor(private limit) {}

  add(batch) {
    this.rows = [...this.rows, ...batch].sort(compare);
    while (recordsIn(this.rows).length > this.limit || this.rows.length > this.limit * 2) {
      if (!this.rows.shift().marker) this.dropped++;
    }
  }

  get state() {
    const reached = this.rows.filter((row) => !this.pausedAt || compare(row, this.pausedAt) <= 0);
    const shown = reached.filter((row) => row.marker || this.test(row));
    const runs = [];
    shown.forEach((row, i) => {
      if (!row.marker && row.json === shown[i - 1]?.json) runs.at(-1)[1]++;
      else runs.push([row.id, 1]);
    });
    return {
      stored: this.rows.map((row) => row.id),
      counts: [recordsIn(this.rows).length, this.dropped, reached.length - shown.length, shown.length],
      waiting: this.rows.length - reached.length,
      runs,
      listed: recordsIn(shown).map((row) => row.id),
    };
  }
}

function stateOf(store, view) {
  return {
    stored: store.rows.map((row) => row.id),
    counts: [store.records.value, store.dropped.value, view.hidden, view.matches.total],
    waiting: view.waiting,
    runs: view.matches.rows.map((row, i) => [row.id, view.matches.counts[i]]),
    listed: view.listRecords().map((row) => row.id),
  };
}

test("the view agrees with a naive model, however batches, queries, pauses and slices interleave", () => {
  const arrival = fc.tuple(fc.constantFrom(..."aaaabbc|"), fc.constantFrom(0, 0, 0, 0, 0, 1, 3, 8, 100));
  const step = fc.oneof(
    { weight: 8, arbitrary: fc.tuple(fc.constant("add"), fc.array(arrival, { maxLength: 9 })) },
    { weight: 4, arbitrary: fc.tuple(fc.constant("query"), fc.constantFrom(...Object.keys(TESTS)), fc.boolean()) },
    { weight: 6, arbitrary: fc.tuple(fc.constant("slice")) },
    { weight: 2, arbitrary: fc.tuple(fc.constant("pause"), fc.boolean()) },
    { weight: 1, arbitrary: fc.tuple(fc.constantFrom("check", "check", "clear")) },
  );
  const steps = fc.array(step, { maxLength: 40, size: "max" });
  const property = fc.property(
    fc.constantFrom(1, 5, 12, 1000),
    fc.constantFrom(0, 3, 9),
    steps,
    (limit, tick, list) => {
      tasks.length = 0;
      tickBy(tick);
      const store = new RecordStore({ records: limit, characters: Infinity });
      const view = new RecordView(store);
      const model = new Model(limit);
      let time = 0;
      const actions = {
        add(arrivals) {
          const batch = arrivals.map(([kind, lateness]) => rowOf(kind, time++ - lateness));
          model.add(batch);
          store.add(batch);
        },
        query(name, isQuiet) {
          model.test = TESTS[name];
          view.setTest(model.test, isQuiet);
        },
        slice: () => tasks.shift()?.(),
        pause(isPaused) {
          model.pausedAt = isPaused && (model.pausedAt || model.rows.at(-1) || { order: -Infinity });
          view.setPaused(isPaused);
        },
        clear() {
          Object.assign(model, { rows: [], dropped: 0, pausedAt: model.pausedAt && { order: -Infinity } });
          store.clear();
        },
        check() {
          settle();
          expect(stateOf(store, view)).toEqual(model.state);
        },
      };
      for (const [action, ...args] of list) {
        actions[action](...args);
        // The list finds rows by bisection, so even a half-done view must be in order.
        const { rows } = view.matches;
        if (rows.some((row, i) => i && compare(rows[i - 1], row) >= 0)) expect.fail("The rows are out of order.");
      }
      actions.check();
    },
  );
  fc.assert(property, { seed: 5, numRuns: 3000 });
});

function viewOf(kinds, limit = 1000) {
  const store = new RecordStore({ records: limit, characters: Infinity });
  const view = new RecordView(store);
  store.add([...kinds].map((kind, i) => rowOf(kind, i)));
  settle();
  tickBy(3);
  return { store, view, shown: () => view.matches.rows.map((row) => row.json).join("") };
}

test("a new query shows the latest rows after one slice, and tests nothing before it", () => {
  const { view, shown } = viewOf(`${"ab".repeat(50)}cbac`);
  const tested = vi.fn(TESTS.notB);
  view.setTest(tested);
  expect(tested).not.toHaveBeenCalled();
  tasks.shift()();
  expect([shown(), view.isSearching]).toEqual(["ac", true]);
  settle();
  expect([shown(), view.matches.counts, view.hidden]).toEqual(["acac", [50, 1, 1, 1], 51]);
});

test("a quiet query leaves the old rows on show until it is done", () => {
  const { view, shown } = viewOf("abcabcabc");
  view.setTest(TESTS.notB, true);
  tasks.shift()();
  expect([shown(), view.generation.value]).toEqual(["abcabcabc", 0]);
  settle();
  expect(shown()).toBe("acacac");
});

test("a record that is too old for a full store is dropped, and the list is the same afterwards", () => {
  const { store, shown } = viewOf("abcabcabc", 9);
  store.add([rowOf("c", -1)]);
  settle();
  expect([shown(), store.dropped.value]).toEqual(["abcabcabc", 1]);
});
