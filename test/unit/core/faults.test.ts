import { expect, test, vi } from "vitest";
import { collector, lg, loadTree, reports, seen } from "./fresh-tree.js";

const fail = () => {
  throw new Error("broken");
};

test.each([
  ["throws", { emit: fail }, 1],
  ["rejects", { emit: async () => fail() }, 1],
  ["hangs", { emit: () => new Promise(() => {}) }, 0],
  ["has a filter that throws", { emit() {}, filter: fail }, 1],
])("a handler that %s stops neither the app nor the next handler", async (_, handler, reported) => {
  lg.getLogger("a").addHandler(handler);
  lg.getLogger("a").warn("one");
  lg.getLogger("a").warn("two");
  await lg.flush();
  expect([seen.messages(), reports.length]).toEqual([["one", "two"], reported]);
});

test("a failing filter or lazy value is reported once, and the record goes on", () => {
  lg.getLogger().addFilter(fail);
  for (const n of [1, 2])
    lg.getLogger().warn(
      n,
      lg.lazy(() => fail()),
    );
  expect([seen.messages(), reports.length]).toEqual([["1 [lazy value failed]", "2 [lazy value failed]"], 2]);
});

test("a call survives a console that throws", async () => {
  await loadTree({ keepConsole: true });
  vi.spyOn(console, "error").mockImplementation(fail);
  lg.getLogger().addHandler(seen);
  lg.getLogger().error("x");
  expect(seen.messages()).toEqual(["x"]);
});

test("a handler, filter or lazy value that logs does not meet its own records", () => {
  const log = lg.getLogger("a");
  log.addHandler({ emit: () => log.warn("handler") });
  log.warn("app");
  expect(seen.messages()).toEqual(["handler", "app"]);

  seen.records.length = 0;
  const other = lg.getLogger("b");
  other.addFilter(() => other.warn("filter") ?? true);
  const value = lg.lazy(() => other.warn("lazy", value) ?? "value");
  other.warn("app", value);
  expect(seen.records.map(({ args }) => args[0])).toEqual(["filter", "lazy", "filter", "app"]);
  expect(reports).toEqual([]);
});

test("handlers that log to each other come to an end, with a report", () => {
  const log = lg.getLogger();
  for (let i = 0; i < 6; i++) log.addHandler({ emit: () => log.warn("echo") });
  log.warn("app");
  // Four levels deep, each record is answered by the handlers that are not already running.
  const echoes = 6 + 6 * 5 + 6 * 5 * 4 + 6 * 5 * 4 * 3;
  expect(seen.messages()).toEqual(["app", ...Array(echoes).fill("echo")]);
  expect(reports.map(String)).toEqual([expect.stringContaining("nested too deeply")]);
});

test("a slow async handler gets every record, also those logged while it waits", async () => {
  const written = [];
  lg.getLogger().addHandler({ emit: async ({ args }) => written.push(await args[0]) });
  for (let i = 0; i < 5000; i++) await lg.getLogger().warn(i);
  expect(written.length).toBe(5000);
});

test("values that fight back cannot make a call or its message throw", () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const loop = {};
  loop.self = loop;
  lg.getLogger().warn("%s %d", Symbol("s"), 1n, proxy, loop, { toString: fail }, Object.create(null));
  expect([seen.messages(), reports]).toEqual([["Symbol(s) 1 [Unreadable] {self: [Circular]} [Unreadable] {}"], []]);
});

test("flush waits for each handler once, a scope's too, and outlasts those that fail or hang", async () => {
  const flushed = [];
  const flushing = (name) => ({ ...collector(name), flush: async () => flushed.push(await name) });
  const shared = flushing("shared");
  const bad = [fail, () => new Promise(() => {})].map((flush) => ({ emit() {}, flush }));
  lg.configure({ loggers: { a: { handlers: [...bad, shared] }, b: { handlers: [shared] } } });
  await lg.scope({ handlers: [flushing("scoped")] }, () => lg.flush({ timeout: 10 }));
  expect(flushed).toEqual(["shared", "scoped"]);
  expect(reports.map((details) => details[2])).toEqual(["failed", "did not flush within 10 ms"]);
});
