import { describe, expect, test, vi } from "vitest";
import { collector, hook, lg, reports, seen } from "../core/fresh-tree.js";
import { tapTree } from "../values/watch.js";

/** Starts to hold records, as a new worker does. Returns how to end that, with saved settings or without. */
async function hold(onEnd = () => {}) {
  const { holdRecords } = await import("../../../runtime/worker/hold.js");
  const { end } = holdRecords(onEnd);
  return (settings?) => end(settings && (() => lg.override(settings)));
}

const backlog = async () => (await tapTree()).rows().map(({ number, text }) => `${number}:${text}`);

test("records wait for the end, and then go out once, in order, with the time of their call", async () => {
  const end = await hold();
  const clock = vi.spyOn(Date, "now").mockReturnValue(1000);
  lg.getLogger("a").warn("one");
  lg.getLogger("b").error("two");
  expect(seen.records).toEqual([]);

  clock.mockReturnValue(2000);
  end();
  end();
  lg.getLogger("a").warn("three");
  expect(seen.records.map(({ time, message }) => `${time} ${message}`)).toEqual(["1000 one", "1000 two", "2000 three"]);
  expect(reports).toEqual([]);
});

test("without saved settings, the code's levels and mutes decide, and nothing stays open", async () => {
  lg.configure("a=debug, -muted");
  const end = await hold();
  const logAll = () => {
    for (const name of ["a", "b", "muted"]) lg.getLogger(name).debug(name, "debug");
    for (const name of ["b", "muted"]) lg.getLogger(name).warn(name, "warn");
  };
  logAll();
  end();
  logAll();
  expect(seen.messages()).toEqual(["a debug", "b warn", "a debug", "b warn"]);
  expect(hook.watchedUntil).toBe(0);
});

test("saved settings decide as if they had been there from the first call", async () => {
  lg.configure("-unmuted");
  const end = await hold();
  lg.getLogger("lowered.child").trace("lowered");
  lg.getLogger("unmuted").warn("unmuted");
  lg.getLogger("raised").warn("raised");
  lg.getLogger("muted").error("muted");
  end("lowered=trace, +unmuted, raised=error, -muted");
  lg.getLogger("lowered").trace("later");
  expect(seen.messages()).toEqual(["lowered", "unmuted", "later"]);
});

test("a saved site and a saved handler level apply to held records", async () => {
  const end = await hold();
  const log = lg.getLogger("a");
  const poll = () => log.error("poll");
  poll();
  log.warn("low");
  log.error("other");
  end({
    sites: [{ logger: "a", file: import.meta.filename, function: "poll" }],
    handlers: { seen: { level: "error" } },
  });
  expect([seen.messages(), await backlog()]).toEqual([["other"], ["0:low", "1:other"]]);
});

test("a record is judged by the code's level, mute and handlers at the time of its call", async () => {
  const end = await hold();
  const log = lg.getLogger("a");
  const added = collector();
  log.debug("too early");
  log.setLevel("debug");
  log.debug("first");
  log.addHandler(added);
  log.debug("second");
  log.setMuted(true);
  log.error("muted");
  lg.reset();
  end();
  expect([seen.messages(), added.messages()]).toEqual([["first", "second"], ["second"]]);
});

test("a scope that has closed still decides for its records, over saved settings, and gets them", async () => {
  const end = await hold();
  const log = lg.getLogger("a");
  const scoped = collector();
  lg.scope({ loggers: { a: "debug" }, handlers: [scoped] }, () => log.debug("inside"));
  lg.silence("a", () => log.error("silenced"));
  log.error("outside");
  expect(scoped.records).toEqual([]);
  end("a=error");
  expect([seen.messages(), scoped.messages()]).toEqual([["inside", "outside"], ["inside"]]);
});

test("a scope that opens during the hold keeps its handler after the end", async () => {
  const end = await hold();
  const scoped = collector();
  lg.scope({ handlers: [scoped] }, () => {
    end();
    lg.getLogger().warn("inside");
  });
  expect(scoped.messages()).toEqual(["inside"]);
});

test("saved settings do not lift disable or a filter", async () => {
  const end = await hold();
  const log = lg.getLogger("a");
  log.addFilter(({ message }) => message !== "filtered");
  lg.disable("info");
  log.info("disabled");
  lg.enable();
  log.info("filtered");
  log.info("kept");
  end("trace");
  expect(seen.messages()).toEqual(["kept"]);
});

test("a panel that connects as the hold ends gets each record once, numbered without gaps", async () => {
  const { Tap } = await import("../../../runtime/agent/tap.js");
  const taps = [];
  lg.getLogger().warn("before");
  const end = await hold(() => taps.push(new Tap(hook, { kind: "worker", label: "" }, () => {})));
  lg.getLogger().debug("suppressed");
  lg.getLogger().warn("held");
  end();
  end();
  expect(taps.map((tap) => tap.drain()[0].records.map(([number, , , , , json]) => [number, json]))).toEqual([
    [
      [0, expect.stringContaining("before")],
      [1, expect.stringContaining("held")],
    ],
  ]);
});

test("the hold ends by itself at 10,000 records, loses none, and later settings still apply", async () => {
  const end = await hold();
  const log = lg.getLogger();
  for (let n = 0; n < 9999; n++) log.warn(n);
  expect(seen.records).toHaveLength(0);
  log.warn(9999);
  expect(seen.records.map(({ args }) => args[0])).toEqual([...Array(10_000).keys()]);
  end("debug");
  log.debug("later");
  expect(seen.records.slice(10_000).map(({ message }) => message)).toEqual(["later"]);
});

test("a redact during the hold masks earlier records, even after a flood of suppressed calls", async () => {
  const log = lg.getLogger();
  lg.configure({ backlog: 3 });
  log.warn("before", { password: "hunter2" });
  const end = await hold();
  log.warn("held", { password: "hunter2" });
  for (let n = 0; n < 3; n++) log.debug("suppressed");
  lg.redact({ keys: ["password"] });
  end();
  expect(await backlog()).toEqual(['0:before {password: "[redacted]"}', '1:held {password: "[redacted]"}']);
});

describe("a backlog that is configured during the hold", () => {
  test.each([
    ["shrinks", 10, 2, ["3:3", "4:4"]],
    ["grows", 2, 10, ["0:0", "1:1", "2:2", "3:3", "4:4"]],
    ["is switched off", 10, 0, []],
    ["is switched on", 0, 10, ["2:2", "3:3", "4:4"]],
  ])("%s, keeps only what was delivered, and costs handlers no record", async (_, first, second, expected) => {
    const log = lg.getLogger();
    lg.configure({ backlog: first });
    log.warn(0);
    log.warn(1);
    const end = await hold();
    log.warn(2);
    for (let n = 0; n < 20; n++) log.debug("suppressed");
    lg.configure({ backlog: second });
    log.warn(3);
    end();
    log.warn(4);
    expect([hook.capacity, await backlog()]).toEqual([second, expected]);
    expect(seen.messages()).toEqual(["0", "1", "2", "3", "4"]);
  });
});

test("a saved message rule applies to held records, by their text at the call", async () => {
  const end = await hold();
  const log = lg.getLogger("a");
  log.warn("tick", 1);
  log.warn(
    "state",
    lg.lazy(() => "open"),
  );
  log.error("tick", 2);
  end({ messages: ["tick *", "state"].map((text) => ({ logger: "a", text, level: "warn" })) });
  expect(seen.messages()).toEqual(["tick 2"]);
});
