import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { recordStartUp, START_UP_LIMIT } from "../../../runtime/agent/start-up.js";
import { Tap } from "../../../runtime/agent/tap.js";
import { hook, lg } from "../core/fresh-tree.js";

beforeEach(() => {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
  vi.stubGlobal("window", globalThis);
});

/** The number and the late mark of each record that a panel gets, with its values. */
function openPanel({ records }) {
  const tap = new Tap(hook, { kind: "page", label: "" }, () => {}, { startUp: records });
  return tap
    .drain()
    .flatMap((report) => report.records.map(([number, , , , , json, late]) => ({ number, late, json })));
}

test("a panel gets start-up records as at the call, and later ones marked as late, each once", () => {
  const startUp = recordStartUp();
  const cart = { state: "empty" };
  lg.getLogger("shop").warn(cart);
  vi.advanceTimersByTime(START_UP_LIMIT.milliseconds);
  lg.getLogger("shop").warn(cart);
  cart.state = "paid";
  const expected = [
    { number: 0, late: 0, json: expect.stringContaining("empty") },
    { number: 1, late: 1, json: expect.stringContaining("paid") },
  ];
  expect(openPanel(startUp)).toEqual(expected);
  expect(openPanel(startUp)).toEqual(expected);
});

test("after start-up nothing is read, and suppressed calls are at full speed", () => {
  recordStartUp();
  vi.advanceTimersByTime(START_UP_LIMIT.milliseconds);
  const toJSON = vi.fn();
  lg.getLogger("shop").warn({ toJSON });
  expect(toJSON).not.toHaveBeenCalled();
  expect([hook.taps, hook.watchedUntil]).toEqual([[], 0]);
});

test("a flood ends start-up at its limit of records", () => {
  const { records } = recordStartUp();
  for (let i = 0; i < START_UP_LIMIT.records + 10; i++) lg.getLogger("shop").warn("tick");
  expect([records.length, hook.taps.length]).toEqual([START_UP_LIMIT.records, 0]);
});

test("large values end it at its limit of characters, and a panel that is expected still gets call sites", () => {
  const expectedUntil = Date.now() + 30_000;
  hook.watchedUntil = expectedUntil;
  const { records } = recordStartUp();
  for (let i = 0; i < 2000; i++) lg.getLogger("shop").warn("x".repeat(5000));
  const sizes = records.map((record) => record[5].length);
  expect(sizes.length).toBe(Math.ceil(START_UP_LIMIT.characters / sizes[0]));
  expect(hook.watchedUntil).toBe(expectedUntil);
});

test("an app that wants no backlog has no start-up records kept", () => {
  const { records } = recordStartUp();
  lg.getLogger("shop").warn("before");
  lg.configure({ backlog: 0 });
  lg.getLogger("shop").warn("after");
  expect([records, hook.taps]).toEqual([[], []]);
});
