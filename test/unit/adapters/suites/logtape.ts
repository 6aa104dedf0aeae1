import { afterEach, expect, test } from "vitest";
import { adapters, lg, lines, seen } from "../fresh-adapters.js";

export function logTapeSuite(logtape) {
  afterEach(logtape.resetSync);
  const connect = (sink, lowestLevel) =>
    logtape.configureSync({
      sinks: { sink },
      loggers: [
        { category: [], sinks: ["sink"], lowestLevel },
        { category: ["logtape", "meta"], lowestLevel: "warning" },
      ],
    });

  test("categories name the loggers, and values stay objects", () => {
    connect(adapters.logTapeSink(), "info");
    const log = logtape.getLogger(["shop", "cart"]);
    const item = { sku: 1 };
    log.debug("below");
    log.info("100%s of {item} for {who}", { item, who: "me" });
    log.warn`left ${2}`;
    logtape.getLogger().fatal("100%% down");
    lg.silence("shop", () => log.error("muted"));
    expect(lines()).toEqual([
      "shop.cart info 100%s of {sku: 1} for me",
      "shop.cart warn left 2",
      "logtape critical 100%% down",
    ]);
    expect(seen.records[0].args[1]).toBe(item);
    expect(seen.records[0].fields).toEqual({ item, who: "me" });
  });

  test("with LogTape at trace, a rule switches on what is below the starting level", () => {
    connect(adapters.logTapeSink({ level: "warn" }), "trace");
    logtape.getLogger("shop").info("below");
    lg.override("shop=debug");
    logtape.getLogger("shop").debug("on");
    expect(lines()).toEqual(["shop debug on"]);
  });

  test("the library is refused in place of options", () => {
    expect(() => adapters.logTapeSink(logtape)).toThrow("sinks: { loggrove: logTapeSink() }");
  });

  test("properties steer nothing, and are passed on unread", () => {
    connect(adapters.logTapeSink(), "info");
    const cart = new Proxy({}, { get: () => expect.unreachable(), ownKeys: () => expect.unreachable() });
    logtape.getLogger("shop").error("left {cart}", { category: "toys", level: "debug", cart });
    const [{ name, levelName, args, fields }] = seen.records;
    expect([name, levelName, fields.level, args[1] === cart]).toEqual(["shop", "error", "debug", true]);
  });

  test("the text round a value reaches redact as it was written", () => {
    connect(adapters.logTapeSink(), "info");
    lg.redact({ keys: ["token"], patterns: [/pin%3D\d+/] });
    logtape.getLogger("shop").info`100% of /cb?pin%3D1234 for ${"me"}, token=${"abc"}`;
    expect(seen.messages()).toEqual(["100% of /cb?[redacted] for me, token=[redacted]"]);
  });
}
