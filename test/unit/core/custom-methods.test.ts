import { describe, expect, test } from "vitest";
import { hook, lg, seen } from "./fresh-tree.js";

test("a custom level works on earlier and later loggers and views, and obeys the gates", () => {
  const early = [lg.getLogger("a"), lg.getLogger("a").with({ x: 1 })];
  lg.defineLevels({ verbose: 15 });
  const getLogger = lg.defineLevels({ verbose: 15 });
  const methods = [...early, getLogger("b"), getLogger("b").child("c").with({}).extend({})].map((log) => log.verbose);
  for (const rules of ["info", "VERBOSE", "-a, -b"]) {
    lg.configure(rules);
    for (const verbose of methods) verbose(rules);
  }
  expect(seen.records.map(({ name, levelName, message }) => `${name} ${levelName} ${message}`)).toEqual(
    ["a", "a", "b", "b.c"].map((name) => `${name} verbose VERBOSE`),
  );
});

test("extend gives a view whose methods follow with and child, and leaves the logger alone", () => {
  const log = lg.getLogger("shop").extend({
    paid(cents) {
      this.warn("paid", cents);
      return cents;
    },
  });
  const { paid } = log.with({ id: 1 }).child("cart");
  expect(paid(450)).toBe(450);
  expect(seen.records).toMatchObject([{ name: "shop.cart", args: ["paid", 450], fields: { id: 1 } }]);
  expect([lg.getLogger("shop").paid, lg.getLogger("shop.cart").paid]).toEqual([undefined, undefined]);
});

describe("the call site", () => {
  const here = () => new Error().stack.split("\n")[2].match(/custom-methods\.test\.ts:\d+:/)[0];
  const methods = {
    inner(text) {
      this.warn(text);
    },
    outer(text) {
      this.inner(text);
    },
    tagged(text) {
      this.with({ tag: 1 }).notice(text);
    },
  };

  test.each([
    ["a method", (log) => log.warn(here())],
    ["log", (log) => log.log("warn", here())],
    ["a view", (log) => log.with({}).child("b").warn(here())],
    ["a custom level", (log) => log.with({}).notice(here())],
    ["an extension", (log) => log.extend(methods).inner(here())],
    ["nested extensions", (log) => log.extend(methods).outer(here())],
    ["an extension's view", (log) => log.extend(methods).child("b").tagged(here())],
    ["a scope", (log) => lg.scoped("debug", () => log.debug(here()))()],
  ])("is the caller's line through %s", (_, call) => {
    hook.watchedUntil = Infinity;
    call(lg.defineLevels({ notice: 35 })("a"));
    expect(seen.records[0].site).toContain(seen.records[0].message);
  });

  test("can be muted by function or by line", () => {
    const log = lg.getLogger("a");
    const noisy = () => log.warn("noisy");
    const [line, second] = [Number(here().split(":")[1]), () => log.warn("second")];
    const site = { logger: "a", file: import.meta.filename };
    lg.override({
      sites: [
        { ...site, function: "noisy" },
        { ...site, line },
      ],
    });
    noisy();
    second();
    log.warn("other");
    expect(seen.messages()).toEqual(["other"]);
  });
});
