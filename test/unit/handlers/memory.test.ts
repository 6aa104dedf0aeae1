import { expect, test, vi } from "vitest";
import { collector, lg, reports, seen } from "../core/fresh-tree.js";

function attach(options) {
  const memory = lg.memoryHandler(options);
  lg.configure({ loggers: { "": { level: "trace", handlers: [memory] } } });
  return [memory, lg.getLogger()];
}

test("a held copy of a URL is the whole address", () => {
  const url = new URL("http://ada:hunter2@localhost/?a=1");
  lg.configure({ loggers: { "": { handlers: [lg.memoryHandler({ target: seen })] } } });
  lg.getLogger().warn(url);
  lg.getLogger().error("now");
  expect(seen.records[0].args[0].href).toBe(url.href);
});

test("keeps the latest records with the app's own objects, and counts the rest", () => {
  const [memory, log] = attach({ capacity: 2 });
  const cart = {};
  for (const value of [1, 2, 3, cart]) log.error(value);
  expect([memory.records.map(({ message }) => message), memory.dropped]).toEqual([["3", "{}"], 2]);
  expect(memory.records[1].args[0]).toBe(cart);
  memory.clear();
  expect([memory.records, memory.dropped]).toEqual([[], 0]);
});

test("passes what it holds to its target only when an error comes", async () => {
  const target = { ...collector(), level: "debug", flush: vi.fn() };
  const [, log] = attach({ target, capacity: 3 });
  for (const level of ["info", "debug", "trace", "warn"]) log.log(level, level);
  await lg.flush();
  expect([target.records, target.flush.mock.calls.length]).toEqual([[], 1]);
  log.error("error");
  log.debug("later");
  expect(target.messages()).toEqual(["debug", "warn", "error"]);
});

test("a target that throws on one record still gets the rest", () => {
  const emit = vi.fn(() => expect.fail("broken"));
  const [, log] = attach({ target: { emit }, trigger: "warn" });
  log.info("a");
  log.warn("b");
  expect([emit.mock.calls.length, reports.length]).toEqual([2, 1]);
});

test.each([{ capacity: 0 }, { trigger: "error" }, { target: {} }])("rejects %o", (options) => {
  expect(() => lg.memoryHandler(options)).toThrow(/^Loggrove: /);
});
