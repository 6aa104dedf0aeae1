import { expect, test, vi } from "vitest";
import { tapTree } from "../values/watch.js";
import { hook, lg, loadTree, seen, stubPage } from "./fresh-tree.js";

function logUpTo(last, first = 0) {
  for (let n = first; n <= last; n++) lg.getLogger().warn(n);
}

const waiting = async () => (await tapTree()).rows().map(({ number, text }) => `${number}:${text}`);

test.each([
  ["shrinks", [3], ["7:7", "8:8", "9:9"]],
  ["shrinks and grows again", [2, 7], ["4:4", "5:5", "6:6", "7:7", "8:8", "9:9"]],
  ["is none", [0], []],
])("a backlog that %s keeps the latest records under their own numbers", async (_, sizes, expected) => {
  logUpTo(5);
  for (const backlog of sizes) lg.configure({ backlog });
  logUpTo(9, 6);
  expect([await waiting(), Object.keys(hook.backlog).length]).toEqual([expected, expected.length]);
  expect(seen.records).toHaveLength(10);
});

test("an open panel gets every record with no backlog", async () => {
  const panel = await tapTree();
  lg.configure({ backlog: 0 });
  logUpTo(2);
  expect([panel.texts(), hook.backlog]).toEqual([["0", "1", "2"], []]);
});

test("a record from the backlog is marked as read later only if it has objects", async () => {
  lg.getLogger().with({ id: 1 }).warn("text");
  lg.getLogger().with({ cart: {} }).warn("text");
  lg.getLogger().warn(new Date());
  expect((await tapTree()).rows().map(({ values }) => values.late)).toEqual([undefined, true, true]);
});

test("after a reload with the panel open, start-up records wait for it, and no longer than it is expected", async () => {
  vi.useFakeTimers();
  try {
    stubPage(undefined, { loggrove: `${Date.now() + 30_000}` });
    await loadTree();
    lg.configure({ backlog: 0 });
    logUpTo(1);
    expect(hook.backlog).toHaveLength(2);
    vi.advanceTimersByTime(30_000);
    expect(hook.backlog).toEqual([]);
  } finally {
    vi.useRealTimers();
  }
});

test.each([
  ["is expected back", 30_000, 1500],
  ["was expected until a moment ago", -1, 1000],
])("when a panel %s, a long start-up keeps the right number of records", async (_, expectedFor, kept) => {
  stubPage(undefined, { loggrove: `${Date.now() + expectedFor}` });
  await loadTree();
  logUpTo(1499);
  expect(hook.backlog).toHaveLength(kept);
});

test("reset brings the default back", () => {
  lg.configure({ backlog: 0 });
  lg.reset();
  expect(hook.capacity).toBe(1000);
});

test.each([-1, 1.5, "10", null, Number.NaN, Infinity, 1_000_001])("refuses a backlog of %o", (backlog) => {
  expect(() => lg.configure({ backlog })).toThrow(/a whole number from 0 to 1000000, for backlog/);
});
