import { afterEach, expect, test, vi } from "vitest";
import { lg, loadTree, seen } from "./fresh-tree.js";

const realNow = Date.now;
const DAY = 86_400_000;

afterEach(() => {
  vi.useRealTimers();
  Date.now = realNow;
});

/** Replaces `Date.now` in the way that a Next.js server does, and gives the calls that it sees. */
async function loadAsInNextJs() {
  const calls = [];
  Date.now = function now() {
    calls.push(1);
    return realNow();
  }.bind(null);
  await loadTree();
  calls.length = 0;
  return calls;
}

function timeOfRecord() {
  lg.getLogger("shop").warn("paid");
  return seen.records.at(-1).time;
}

test.each([
  ["in an ordinary program", loadTree],
  ["in a Next.js server", loadAsInNextJs],
])("fake timers set a record's time %s", async (_, load) => {
  await load();
  vi.useFakeTimers({ now: 1000, toFake: ["Date"] });
  expect(timeOfRecord()).toBe(1000);
  vi.advanceTimersByTime(DAY);
  expect(timeOfRecord()).toBe(1000 + DAY);
});

test("fake timers that were there before the import set a record's time", async () => {
  vi.useFakeTimers({ now: 1000, toFake: ["Date"] });
  await loadTree();
  expect(timeOfRecord()).toBe(1000);
});

test("in a Next.js server, times come from the system's clock, also after a sleep, and not from Date.now", async () => {
  const calls = await loadAsInNextJs();
  vi.spyOn(performance, "now").mockReturnValue(performance.now() - DAY);
  const before = realNow();
  lg.override("shop=info");
  expect(timeOfRecord()).toSatisfy((time) => before <= time && time <= realNow());
  expect(calls).toEqual([]);
});
