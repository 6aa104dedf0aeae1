import { expect, test, vi } from "vitest";
import { LOG_LIMIT } from "../../../runtime/tooling/playwright/bounded-log.js";
import { compileMatch } from "../../../runtime/tooling/playwright/match.js";
import { noCounts } from "../../../runtime/tooling/playwright/protocol.js";
import { describeFailures, logAsJsonLines, logAsText } from "../../../runtime/tooling/playwright/report.js";
import { TestLog } from "../../../runtime/tooling/playwright/test-log.js";
import { waitForRecord } from "../../../runtime/tooling/playwright/wait.js";

const LEVELS = { failing: [40, "error"], recorded: [20, "info"], suppressed: [10, "debug"] };

function entry(kind, message, more = {}) {
  const [level, levelName] = LEVELS[kind];
  return { kind, time: 0, level, levelName, name: "shop.cart", values: JSON.stringify({ args: [message] }), ...more };
}

let batches = 0;
const batch = (entries, more = {}) => ({ id: `${batches++}`, url: "/", entries, counts: noCounts(), ...more });
const many = (count, kind, text = kind) => Array.from({ length: count }, (_, index) => entry(kind, `${text} ${index}`));

function started(...entries) {
  const log = new TestLog();
  log.add(batch(entries), 1);
  const end = new AbortController();
  const wait = (match, options) => waitForRecord({ log, collect: async () => {}, ended: end.signal }, match, options);
  return { log, wait, end };
}

test("each kind keeps its latest, and every other record is counted", () => {
  const { log } = started(entry("failing", "first"), entry("recorded", "second"));
  log.add(batch(many(25_000, "suppressed"), { counts: { dropped: 7 } }), 1);
  const messages = log.lines().map(({ record }) => record.message);
  expect(messages.slice(0, 3)).toEqual(["first", "second", "suppressed 15000"]);
  expect([messages.length, log.counts.dropped]).toEqual([LOG_LIMIT.records + 2, 15_007]);
  expect(logAsText(log)).toMatch(/^# 15,007 records dropped/);
  expect(JSON.parse(logAsJsonLines(log).split("\n")[0]).message).toMatch(/^15,007 records dropped/);
});

test("a noisy logger pushes out no other's records, and many loggers lose their oldest", () => {
  const { log } = started(entry("suppressed", "rare", { name: "boot" }), ...many(20_000, "suppressed"));
  expect(log.lines()[0].record.message).toBe("rare");
  log.add(batch(many(30_000, "suppressed").map((each, index) => ({ ...each, name: `id${index}` }))), 1);
  const names = log.lines().map(({ logger }) => logger);
  expect([names.length, names[0], log.counts.dropped]).toEqual([10_000, "id20000", 40_001]);
});

test("large records are bounded by their size", () => {
  const { log } = started(...many(400, "recorded", "x".repeat(60_000)));
  expect(log.lines().reduce((sum, { json }) => sum + json.length, 0)).toBeLessThanOrEqual(LOG_LIMIT.characters);
  expect(log.lines().length + log.counts.dropped).toBe(400);
  expect(log.lines().length).toBeGreaterThan(100);
});

test("dropped errors still fail the test, but for one that was waited for, and only once", async () => {
  const { log, wait } = started(entry("failing", "expected"));
  await wait("expected");
  expect(describeFailures(log)).toBeUndefined();
  log.add(batch(many(10_002, "failing"), { counts: { dropped: 3, droppedFailing: 3 } }), 1);
  expect(describeFailures(log)).toMatch(/10,005 unexpected records:\n(.*failing \d+\n){10} {2}and 9,995 more\n/);
  expect(describeFailures(log)).toBeUndefined();
});

test("a batch that comes twice counts once", () => {
  const { log } = started();
  const sent = batch([entry("recorded", "once")], { counts: { muted: 1 } });
  expect([log.add(sent, 1), log.add(sent, 2), log.lines().length, log.counts.muted]).toEqual([true, false, 1, 1]);
});

test("a page's text starts no line and steers no terminal, and what is no record is counted", () => {
  const bad = "a\n# b\x1b[2J";
  const { log } = started(null, entry("recorded", "", { values: "{" }), entry("recorded", "", { name: 1 }));
  log.add(batch([entry("failing", bad, { name: bad, site: bad, time: null })], { url: bad }), 1);
  const text = logAsText(log);
  expect(text.split("\n")).toEqual([
    expect.stringMatching(/^# 3 records dropped/),
    "# Page 1 at a\\n# b\\u001b[2J",
    expect.stringMatching(/^\(no time\) error /),
    "",
  ]);
  expect(text + describeFailures(log)).not.toContain("\x1b");
});

test("a test that changes a record does not change the attachments", async () => {
  const { log, wait } = started(entry("recorded", "paid"));
  (await wait("paid")).args[0] = "changed";
  expect(logAsText(log) + logAsJsonLines(log)).not.toContain("changed");
});

test.each([
  ["added", true],
  [/fern$/g, true],
  [{ logger: "shop", level: "info" }, true],
  [{ logger: "*.cart" }, true],
  [{ logger: "sho" }, false],
  [{ logger: "shop", level: "warn" }, false],
  [{ message: "Added" }, false],
])("%o matches: %s", (match, expected) => {
  const isMatch = compileMatch(match);
  const record = { name: "shop.cart", level: 20, message: "added fern" };
  expect([isMatch(record), isMatch(record)]).toEqual([expected, expected]);
});

test("a wait takes an earlier record, or the next one after it", async () => {
  const { log, wait } = started(entry("recorded", "saved 1"));
  const next = wait("saved", { after: await wait("saved"), timeout: 0 });
  log.add(batch([entry("failing", "saved 2"), entry("failing", "saved 3")]), 1);
  expect((await next).message).toBe("saved 2");
  expect(describeFailures(log)).toMatch(/1 unexpected record:\n.*saved 3/);
  expect(log.listeners.size).toBe(0);
});

test.each([
  [{ name: "shop" }, {}, `"name" is not an option of a record's pattern: logger, level, message`],
  [{ level: "loud" }, {}, '"loud" is not a level: trace'],
  [undefined, {}, "undefined is not a plain object"],
  [async () => false, {}, "which must answer at once"],
  [() => JSON.parse("{"), {}, "JSON"],
  ["paid", { timeout: "5s" }, '"5s" is not a number of milliseconds'],
  ["paid", { since: 1 }, '"since" is not an option of waitFor: timeout, after'],
  ["paid", { after: {} }, "is not a record of this test"],
  ["paid", { timeout: 1 }, "no record matched 'paid' within 1 ms.\nThe last 1 of 1 record:\n  info  shop.cart added"],
])("waiting for %o with %o fails", async (match, options, message) => {
  await expect(started(entry("recorded", "added")).wait(match, options)).rejects.toThrow(message);
});

test("a wait that outlives its test fails no other", async () => {
  const { log, wait, end } = started();
  const settled = vi.fn();
  wait("never", { timeout: 1 }).then(settled, settled);
  end.abort();
  await expect.poll(() => log.listeners.size).toBe(0);
  expect(settled).not.toHaveBeenCalled();
});
