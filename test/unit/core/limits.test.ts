import { expect, test } from "vitest";
import { hook, lg, loadTree, reports, seen, stubPage } from "./fresh-tree.js";

test("100,000 loggers fit; past that the nearest ancestor logs, after one warning", { timeout: 30_000 }, () => {
  for (let i = 1; i < 100_000; i++) lg.getLogger(`user.${i}`);
  expect([lg.getLogger("user.99999").name, reports]).toEqual(["user.99999", []]);
  const { getLogger } = lg;
  for (let i = 100_000; i < 1_000_000; i++) getLogger(`user.${i}`);
  lg.getLogger("user.new").warn("x");
  expect([seen.records[0].name, hook.nodes.size, reports.length]).toEqual(["user", 100_001, 1]);
  expect(reports.join()).toContain("with()");
  expect(lg.formatTree().split("\n").length).toBe(100_001);
});

test("64 segments fit; past that the nearest ancestor logs, after one warning", () => {
  const name = (segments) => Array(segments).fill("a").join(".");
  expect([lg.getLogger(name(64)).name, reports]).toEqual([name(64), []]);
  expect([65, 640].map((segments) => lg.getLogger(name(segments)).name)).toEqual([name(64), name(64)]);
  expect(reports.length).toBe(1);
});

test("configuring a logger past the limit leaves its stand-in alone, and says so", () => {
  const standIn = Array(64).fill("a").join(".");
  const past = `${standIn}.b`;
  lg.configure({ loggers: { [past]: { level: "off", handlers: [], propagate: false }, other: "debug" } });
  const diverted = { [past]: { handlers: [{ emit() {} }], divert: true } };
  lg.scope({ loggers: diverted }, () => lg.getLogger(standIn).warn("kept"));
  lg.getLogger("other").debug("configured");
  expect(seen.messages()).toEqual(["kept", "configured"]);
  expect(reports.join()).toContain("its configuration is ignored");
});

test.each([
  [1000, 1, {}],
  [1000, 10, {}],
  [10_000, 1, { loggrove: "9e15" }],
  [10_000, 10, { loggrove: "9e15" }],
])("the backlog keeps the last %i records of %i times as many, and counts them all", async (limit, times, session) => {
  stubPage(undefined, session);
  await loadTree();
  // Taking call sites is slow under the test runner's source maps.
  hook.watchedUntil = 0;
  for (let i = 0; i < limit * times; i++) lg.getLogger().warn(i);
  expect([hook.backlog.length, hook.recorded]).toEqual([limit, limit * times]);
  expect(hook.backlog.every(({ args }, i) => args[0] === limit * (times - 1) + i)).toBe(true);
});

// A matcher that backtracks, or that costs the pattern times the name, would run for minutes on these.
test.each(["*a", "**a", "*", "**.", "*.", "**a*", "a"])("a megabyte of %s in a pattern cannot hang a call", (part) => {
  lg.configure({ loggers: { [`*${part.repeat(1e6 / part.length)}b`]: "off" } });
  lg.getLogger("a".repeat(100_000)).warn("one segment");
  lg.getLogger(Array(64).fill("a".repeat(30)).join(".")).warn("many");
  expect(seen.records.length).toBe(2);
});
