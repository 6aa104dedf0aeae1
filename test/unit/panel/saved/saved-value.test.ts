import { deleteDB, openDB } from "idb";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { SavedValue } from "../../../../devtools-panel/model/saved/saved-value.js";
import { openDatabase } from "./fresh-database.js";

const NAME = "loggrove-panel";

// The database runs on `setImmediate`, which stays real.
beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const read = (stored) => ({ items: stored?.items ?? [] });
const adding = (item) => (value) => ({ items: [...value.items, item] });
const openList = (database = openDatabase()) => new SavedValue({ database, store: "origins", key: "list" }, read);
const stateOf = (list) => ({ items: list.value.value.items, problem: list.problem.value, isSaving: list.isSaving });

async function withRows(use) {
  const database = openDatabase();
  const result = await use(await database.open());
  database.close();
  return result;
}
const storedRow = () => withRows((rows) => rows.get("origins", "list"));
const store = (row) => withRows((rows) => rows.put("origins", row, "list"));

async function savedList(...items) {
  const list = openList();
  for (const item of items) list.update(adding(item));
  await list.settled;
  return list;
}

test("without a slot, edits are kept in memory and nothing waits", () => {
  const list = new SavedValue(undefined, read);
  list.update(adding("a"));
  expect(stateOf(list)).toEqual({ items: ["a"], problem: undefined, isSaving: false });
});

test("reading writes no row", async () => {
  await savedList();
  expect(await storedRow()).toBeUndefined();
});

test("an edit shows at once, and is replayed on the row that had not been read yet", async () => {
  await store({ items: ["stored"] });
  const list = openList();
  list.update(adding("a"));
  expect(stateOf(list)).toEqual({ items: ["a"], problem: undefined, isSaving: true });
  await list.settled;
  expect(stateOf(list)).toEqual({ items: ["stored", "a"], problem: undefined, isSaving: false });
  expect(await storedRow()).toEqual({ items: ["stored", "a"] });
});

test("an edit that is made during a save stays shown, and is saved once", async () => {
  const list = await savedList();
  const shown = [];
  list.value.subscribe(({ items }) => shown.push(items.join("")));
  const { put } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, "put").mockImplementationOnce(function (...args) {
    list.update(adding("b"));
    return put.apply(this, args);
  });
  list.update(adding("a"));
  await list.settled;
  await list.settled;
  expect(shown.filter((text, i) => text !== shown[i - 1])).toEqual(["", "a", "ab"]);
  expect(await storedRow()).toEqual({ items: ["a", "b"] });
});

test("two panels that save together lose neither's edit, and each comes to show both", async () => {
  const [one, two] = [await savedList(), await savedList()];
  one.update(adding("one"));
  two.update(adding("two"));
  await Promise.all([one.settled, two.settled]);
  expect(await storedRow()).toEqual({ items: ["one", "two"] });
  await expect.poll(() => [one.value.value, two.value.value]).toEqual(Array(2).fill({ items: ["one", "two"] }));
});

test("a row is put back when the database is deleted under an open panel", async () => {
  const list = await savedList("a");
  await deleteDB(NAME);
  await list.settled;
  expect(await storedRow()).toEqual({ items: ["a"] });
});

test.each([{ version: 2 }, { version: 1, settings: { version: 2 } }])(
  "the row %j of a newer version is left untouched, and edits work from memory",
  async (row) => {
    await store(row);
    const list = await savedList("a");
    expect(stateOf(list)).toEqual({ items: ["a"], problem: "newer", isSaving: false });
    expect([await storedRow(), vi.getTimerCount()]).toEqual([row, 0]);
  },
);

test("a database of a newer version is told apart from blocked storage", async () => {
  (await openDB(NAME, 2)).close();
  expect(stateOf(await savedList("a"))).toEqual({ items: ["a"], problem: "newer", isSaving: false });
});

test.each([
  ["QuotaExceededError", "full"],
  ["UnknownError", "blocked"],
])("after a %s edits wait, hold up no record, and are saved once by a later try", async (name, problem) => {
  const put = vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(() => {
    throw new DOMException("", name);
  });
  const list = await savedList("a");
  const { settled } = list;
  list.update(adding("b"));
  expect(list.settled).toBe(settled);
  expect(await storedRow()).toBeUndefined();
  expect(stateOf(list)).toEqual({ items: ["a", "b"], problem, isSaving: false });

  await expect.poll(() => put.mock.calls.length).toBe(2);
  put.mockRestore();
  await vi.advanceTimersByTimeAsync(2000);
  await expect.poll(() => stateOf(list)).toEqual({ items: ["a", "b"], problem: undefined, isSaving: false });
  expect(await storedRow()).toEqual({ items: ["a", "b"] });
});

test("a connection that was closed without notice is opened again", async () => {
  const database = openDatabase();
  const list = openList(database);
  await list.settled;
  (await database.open()).close();
  list.update(adding("a"));
  await list.settled;
  expect(list.problem.value).toBe("blocked");
  await vi.advanceTimersByTimeAsync(2000);
  await expect.poll(storedRow).toEqual({ items: ["a"] });
});

test("a database that keeps us waiting counts as blocked after three seconds, until it answers", async () => {
  const holder = await openDB(NAME, 1);
  const deleted = deleteDB(NAME);
  const list = openList();
  list.update(adding("a"));
  await vi.advanceTimersByTimeAsync(2999);
  expect(stateOf(list)).toEqual({ items: ["a"], problem: undefined, isSaving: true });
  await vi.advanceTimersByTimeAsync(1);
  await list.settled;
  expect(stateOf(list)).toEqual({ items: ["a"], problem: "blocked", isSaving: false });

  holder.close();
  await deleted;
  await expect.poll(() => list.problem.value).toBeUndefined();
  expect(await storedRow()).toEqual({ items: ["a"] });
});

test("a closed panel saves nothing more", async () => {
  const database = openDatabase();
  const list = openList(database);
  await list.settled;
  database.close();
  list.update(adding("a"));
  await list.settled;
  expect(await storedRow()).toBeUndefined();
});
