import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { consoleFactsOf } from "../../../../devtools-panel/model/records/console-facts.js";
import { RecordStore } from "../../../../devtools-panel/model/records/record-store.js";
import { RecordView } from "../../../../devtools-panel/model/records/record-view.js";

const tasks = vi.hoisted(() => []);
vi.mock("../../../../devtools-panel/model/common/next-task.js", () => ({ inNextTask: (run) => tasks.push(run) }));
afterEach(() => vi.restoreAllMocks());

/** Long enough that a scan looks at the clock after each row. */
const LONG = "x".repeat(30_000);
const TESTS = { all: () => true, notB: (row) => row.word !== "b", even: (row) => row.order % 2 === 0 };

let nextId = 0;
function rowOf(source, order, word, facts, level = 20) {
  const json = JSON.stringify({ args: [word], console: facts });
  return { order, id: nextId++, source, level, text: LONG, json, word, facts };
}

function settle() {
  while (tasks.length) tasks.shift()();
}

/** A page that logs: `(` and `[` open a group, unfolded or folded, `{` opens a muted one, and `)` closes one. */
function createPage() {
  const groups = [];
  let count = 0;
  const source = {};
  return (sign, order) => {
    const facts = { groups: [...groups] };
    if (sign === ")") groups.pop();
    else if ("([{".includes(sign)) groups.push(++count);
    if ("){".includes(sign)) return [];
    const method = { "(": "group", "[": "groupCollapsed" }[sign];
    return [rowOf(source, order, sign, method ? { ...facts, method, opens: count } : facts)];
  };
}

test("folding agrees with a naive model, while two pages log, queries change and old rows are dropped", () => {
  const call = fc.tuple(fc.constantFrom(0, 0, 0, 1), fc.constantFrom(..."aaaab([[{)))"));
  const step = fc.oneof(
    { weight: 8, arbitrary: fc.tuple(fc.constant("add"), fc.array(call, { maxLength: 9 })) },
    { weight: 5, arbitrary: fc.tuple(fc.constant("fold"), fc.nat(), fc.boolean()) },
    { weight: 2, arbitrary: fc.tuple(fc.constant("query"), fc.constantFrom(...Object.keys(TESTS))) },
    { weight: 5, arbitrary: fc.tuple(fc.constant("slice")) },
    { weight: 2, arbitrary: fc.tuple(fc.constantFrom("check", "check", "check", "clear")) },
  );
  const steps = fc.array(step, { maxLength: 30, size: "max" });
  let now = 0;
  let tick = 0;
  vi.stubGlobal("performance", { now: () => (now += tick) });
  const property = fc.property(fc.constantFrom(6, 15, 1000), fc.constantFrom(0, 3), steps, (limit, pace, list) => {
    tasks.length = 0;
    tick = pace;
    const store = new RecordStore({ records: limit, characters: Infinity });
    const view = new RecordView(store);
    const pages = [createPage(), createPage()];
    const chosen = new Map();
    let time = 0;
    const actions = {
      // The second page reports late.
      add: (calls) => store.add(calls.flatMap(([page, sign]) => pages[page](sign, time++ - page * 4))),
      fold(place, isFolded) {
        const headers = store.rows.filter((row) => row.facts.opens);
        const header = headers[place % headers.length];
        if (header) view.setFolded(header, chosen.set(header, isFolded).get(header));
      },
      query: (name) => view.setTest(TESTS[name]),
      slice: () => tasks.shift()?.(),
      clear: () => store.clear(),
      check() {
        settle();
        const passing = store.rows.filter(view.test);
        const folded = passing.filter((row) => row.facts.opens && (chosen.get(row) ?? row.word === "["));
        const isFolded = (row) =>
          folded.some((header) => header.source === row.source && row.facts.groups.includes(header.facts.opens));
        const runs = [];
        let last: unknown;
        for (const row of passing.filter((row) => !isFolded(row))) {
          if (row.json === last?.json && row.source === last.source) runs.at(-1)[1]++;
          else runs.push([row.id, 1]);
          last = row;
        }
        const { rows, counts } = view.matches;
        expect([rows.map((row, i) => [row.id, counts[i]]), view.hidden]).toEqual([
          runs,
          store.rows.length - passing.length,
        ]);
        expect(view.matches.folded.map(({ id }) => id)).toEqual(passing.filter(isFolded).map(({ id }) => id));
      },
    };
    for (const [action, ...args] of list) actions[action](...args);
    actions.check();
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});

function viewOf(rows) {
  const store = new RecordStore();
  const view = new RecordView(store);
  store.add(rows);
  const shown = () => {
    settle();
    return view.matches.rows.map((row) => " ".repeat(view.folds.headersAbove(row).length) + row.word);
  };
  return { store, view, shown };
}

test("a search for text unfolds groups, and what was folded before it is folded after it", () => {
  const page = createPage();
  const rows = [..."[a)(b)"].flatMap(page);
  const { view, shown } = viewOf(rows);
  const search = (text) => {
    view.folds.setSearch(text);
    view.setTest(TESTS.all);
    return shown();
  };
  expect(search("a")).toEqual(["[", " a", "(", " b"]);
  view.setFolded(rows[2], true);
  expect(shown()).toEqual(["[", " a", "("]);
  expect(search(undefined)).toEqual(["[", "(", " b"]);
});

test("a header that comes after its records takes them in, and counts them with those of inner groups", () => {
  const source = {};
  const { store, view, shown } = viewOf([
    rowOf(source, 2, "inner", { groups: [1], method: "group", opens: 2 }),
    rowOf(source, 3, "failed", { groups: [1, 2] }, 40),
    rowOf(source, 4, "slow", { groups: [1] }, 30),
  ]);
  expect(shown()).toEqual(["inner", " failed", "slow"]);
  const header = rowOf(source, 1, "outer", { method: "groupCollapsed", opens: 1 });
  store.add([header]);
  expect([shown(), header.opens]).toMatchObject([["outer"], { records: 3, errors: 1, warnings: 1 }]);
  expect([view.hidden, view.listRecords().length]).toEqual([0, 4]);
});

test("logs that were joined may use a group's number twice", () => {
  const source = {};
  const twice = ["groupCollapsed", "group"].flatMap((method) => [
    rowOf(source, 0, method, { method, opens: 1 }),
    rowOf(source, 0, "in", { groups: [1] }),
  ]);
  expect(viewOf(twice).shown()).toEqual(["groupCollapsed", "group", " in"]);
});

test("any JSON can stand for the facts", () => {
  const keys = ["method", "groups", "opens", "columns", "stack", "cut", "repeat"];
  const member = fc.oneof(fc.jsonValue(), fc.constant("group"), fc.array(fc.nat(3), { maxLength: 40, size: "max" }));
  const facts = fc.oneof(fc.jsonValue(), fc.dictionary(fc.constantFrom(...keys), member));
  const property = fc.property(fc.array(facts), (list) => {
    const source = {};
    const { view, shown } = viewOf(list.map((given, i) => rowOf(source, i, `${i}`, given)));
    expect(shown().length + view.matches.folded.length).toBe(list.length);
    for (const given of list) expect(consoleFactsOf({ console: given }).groups?.length ?? 0).toBeLessThanOrEqual(20);
  });
  fc.assert(property, { seed: 5 });
});
