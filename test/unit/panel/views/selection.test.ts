import { signal } from "@preact/signals";
import { expect, test, vi } from "vitest";
import { COPY_LIMIT } from "../../../../devtools-panel/model/files/copy-text.js";
import { RecordStore } from "../../../../devtools-panel/model/records/record-store.js";
import { RecordView } from "../../../../devtools-panel/model/records/record-view.js";
import { createMarker } from "../../../../devtools-panel/model/records/row.js";
import { listRows } from "../../../../devtools-panel/model/records/row-range.js";
import { copySpan } from "../../../../devtools-panel/views/records/copy-rows.js";
import { goToError } from "../../../../devtools-panel/views/records/error-jump.js";
import { openRow } from "../../../../devtools-panel/views/records/fold-actions.js";
import { ListState } from "../../../../devtools-panel/views/records/list-state.js";
import { showNeighbours } from "../../../../devtools-panel/views/records/neighbour-actions.js";
import { copy, download } from "../../../../devtools-panel/views/transfer.js";
import { row } from "../query/rows.js";

vi.mock("../../../../devtools-panel/views/transfer.js", () => ({
  copy: vi.fn(),
  download: vi.fn(),
  fileNameFrom: (name) => name,
}));
vi.stubGlobal("navigator", {});

const TEMPLATE = row("shop", 20, []);
let nextId = 0;
const record = (text, order, level = 20) => ({
  ...TEMPLATE,
  ...{ json: JSON.stringify({ args: [text] }), text, order, time: order, level, id: nextId++ },
});
const records = (texts, from = 0) => [...texts].map((text, i) => record(text, from + i, text === "!" ? 40 : 20));

function listOf(rows, limit) {
  const store = new RecordStore(limit && { records: limit, characters: Infinity });
  const view = new RecordView(store);
  const state = new ListState(view, store);
  const panel = { view: signal(view), store: signal(store), origin: signal({ name: "shop" }) };
  const context = { panel, message: signal(), list: signal(state) };
  const add = async (more) => {
    store.add(more);
    await vi.waitFor(() => expect(view.matches.total).toBe(store.rows.length), { interval: 1 });
    state.forgetBefore(store.rows[0]);
    state.layOut(view.matches, 100);
  };
  const selected = () =>
    state.span &&
    listRows(state.span, state.shown, store.rows)
      .map(({ text }) => text)
      .join("");
  return add(rows).then(() => ({ state, context, add, selected }));
}

test("a range holds while records arrive, are inserted and are dropped", async () => {
  const { state, add, selected } = await listOf(records("abcddef"), 10);
  state.select(3);
  state.extendTo(1);
  expect(selected()).toBe("bcdd");
  await add(records("g", 7));
  await add([record("x", 0.5), record("y", 3.5)]);
  expect(selected()).toBe("bcdyd");
  await add(records("hij", 8));
  expect(selected()).toBe("cdyd");
  await add(records("klmn", 11));
  expect(selected()).toBeUndefined();
});

test("a range turns round its first row, and all means all so far", async () => {
  const { state, add, selected } = await listOf(records("abcde"));
  state.select(2);
  state.extendTo(Infinity);
  state.extendTo(0);
  expect(selected()).toBe("abc");
  state.extendTo(2);
  expect(selected()).toBeUndefined();
  state.selectAll();
  await add(records("f", 5));
  expect(selected()).toBe("abcde");
});

test("a copy has each repeat with its own time, and tells of markers", async () => {
  const marker = createMarker("dropped", "3 records\ndropped", 2, 2);
  const { state, context } = await listOf([...records("aa"), marker, record("b\nc", 3)]);
  state.selectAll();
  await copySpan(context, state, state.span, "text");
  const lines = [
    "1970-01-01T00:00:00.000Z info  shop a",
    "1970-01-01T00:00:00.001Z info  shop a",
    "--- 3 records\\ndropped ---",
    "1970-01-01T00:00:00.003Z info  shop b\\nc",
  ];
  expect(copy).toHaveBeenLastCalledWith(context, lines.join("\n"), "3 records and 1 marker");
  await copySpan(context, state, state.span, "json");
  const [, json, what] = copy.mock.lastCall;
  expect(JSON.parse(json).map(({ args }) => args[0])).toEqual(["a", "a", "b\nc"]);
  expect(what).toBe("3 records, without 1 marker");
});

test("a copy that the browser would no longer allow waits for a click", async () => {
  const { state, context } = await listOf(records("ab"));
  copy.mockClear();
  navigator.userActivation = { isActive: false };
  await copySpan(context, state, { first: 0, end: 2 }, "text");
  navigator.userActivation = undefined;
  expect(copy).not.toHaveBeenCalled();
  context.message.value.actions[0].run();
  expect(copy).toHaveBeenCalledOnce();
});

test("too much text is not copied, and is offered as a file", async () => {
  const long = "x".repeat(COPY_LIMIT.characters / 400);
  const { state, context } = await listOf(records(Array(401).fill(long)));
  copy.mockClear();
  state.selectAll();
  await copySpan(context, state, state.span, "json");
  expect(copy).not.toHaveBeenCalled();
  expect(context.message.value.text).toContain("20,000,000 characters");
  await context.message.value.actions[0].run();
  const [name, blob] = download.mock.lastCall;
  expect([name, (await blob.text()).trim().split("\n").length]).toEqual(["loggrove-shop.jsonl", 401]);
});

test("the way to errors ends with a word, which the next jump takes back", async () => {
  const { state, context, add } = await listOf(records("abcdefgh"));
  const go = (step) => {
    goToError(context, state, step);
    return context.message.value?.text ?? state.selectedIndex;
  };
  expect(go(1)).toBe("There is no error.");
  await add(records("!a!bcdefgh", 8));
  expect([go(1), go(-1), go(-1), go(-1), go(1)]).toEqual([
    "There is no later error. Shift+E goes to earlier ones.",
    10,
    8,
    "There is no earlier error. E goes to later ones.",
    10,
  ]);
});

test("a group's header that shows only as a neighbour opens its details, since it has nothing to unfold", async () => {
  const withFacts = (row, console) => ({ ...row, json: JSON.stringify({ args: [row.text], console }) });
  const header = withFacts(record("g", 0), { method: "groupCollapsed", opens: 1 });
  const inner = withFacts(record("a", 1), { groups: [1] });
  const store = new RecordStore();
  store.add([header, inner]);
  const view = new RecordView(store);
  const state = new ListState(view, store);
  view.setTest((row) => row === inner);
  await vi.waitFor(() => expect(view.isSearching).toBe(false), { interval: 1 });
  showNeighbours({ message: signal() }, state, inner);
  expect(state.neighbours.around.shown.rows).toEqual([header, inner]);
  openRow(state, header);
  expect([state.expanded.has(header), view.folds.isFolded(header.opens)]).toEqual([true, true]);
});
