import { expect, test, vi } from "vitest";
import { tapTree } from "../values/watch.js";
import { collector, hook, lg, reports, seen } from "./fresh-tree.js";

const siteIn = (logger, name) => ({ logger, file: import.meta.filename, function: name });

test("propagation stops at the ancestor that says so, after its own handlers", () => {
  const own = collector();
  lg.configure({ loggers: { a: { handlers: [own], propagate: false } } });
  lg.getLogger("a.b.c").warn("x");
  expect([own.messages(), seen.messages()]).toEqual([["x"], []]);
});

test("a handler takes records at its own level, and a saved level can lower that", () => {
  seen.level = "error";
  const logBoth = () => ["warn", "error"].map((level) => lg.getLogger().log(level, level));
  logBoth();
  lg.override({ handlers: { seen: { level: "warn" } } });
  logBoth();
  expect(seen.messages()).toEqual(["error", "warn", "error"]);
});

test("a handler whose filter throws still gets the record", () => {
  seen.filter = () => expect.fail("broken");
  lg.getLogger().warn("x");
  expect([seen.messages(), reports.length]).toEqual([["x"], 1]);
});

test("a muted site silences its own logger's calls there, and no others, with no panel open", () => {
  lg.override({ sites: [siteIn("a", "poll"), siteIn("a", "elsewhere")] });
  const poll = (name) => lg.getLogger(name).warn(name);
  for (const name of ["a", "a.child", "b"]) poll(name);
  lg.getLogger("a").warn("another site");
  expect(seen.messages()).toEqual(["a.child", "b", "another site"]);
});

test("with no panel open, a call takes no stack and a suppressed one is not counted", () => {
  const capture = vi.spyOn(Error, "captureStackTrace");
  const log = lg.getLogger("a");
  log.log("debug", "suppressed");
  log.warn("x");
  expect(capture).not.toHaveBeenCalled();
  expect([seen.messages(), hook.nodes.get("a").suppressed]).toEqual([["x"], {}]);
});

test("while a panel watches, each suppressed call is counted by its level or its muted site", async () => {
  await tapTree();
  lg.override({ sites: [siteIn("a", "poll")] });
  const log = lg.getLogger("a");
  const poll = () => log.warn("muted");
  for (let i = 0; i < 3; i++) {
    log.debug("low");
    poll();
  }
  expect(Object.entries(hook.nodes.get("a").suppressed)).toEqual([
    ["10", 3],
    [expect.stringContaining("poll"), 3],
  ]);
});

test("the panel gets a record before a handler can change its values or log in answer", async () => {
  const panel = await tapTree();
  const log = lg.getLogger();
  log.addHandler({ emit: ({ args }) => log.warn("sent", args[0].splice(0)) });
  log.warn([1]);
  expect(panel.texts()).toEqual(["[1]", "sent [1]"]);
});

test("a record that a filter drops does not stay in the backlog", () => {
  const log = lg.getLogger();
  log.addFilter(({ message }) => message !== "dropped");
  log.warn("kept");
  log.warn("dropped");
  expect([hook.recorded, hook.backlog.map(({ message }) => message)]).toEqual([1, ["kept"]]);
});
