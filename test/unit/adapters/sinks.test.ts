import * as logtape from "@logtape/logtape";
import { createConsola } from "consola/browser";
import nodePino from "pino";
import pino from "pino/browser.js";
import { afterEach, describe, expect, test, vi } from "vitest";
import { loadTree } from "../core/fresh-tree.js";
import { adapters, lg, lines, loadCopy, seen } from "./fresh-adapters.js";

describe("pino", () => {
  test("records are named by bindings, and keep their level and fields", () => {
    const log = pino({ level: "debug", browser: adapters.pinoOutput({ name: "api" }) });
    log.trace("below");
    log.debug({ name: "a product" }, "found %d", 2);
    log.child({ module: "auth", userId: 7 }).fatal("down");
    log.child({ name: "db" }).warn("slow");
    lg.silence("api", () => log.error("muted"));
    expect(lines()).toEqual(["api debug found 2", "api.auth critical down", "db warn slow"]);
    expect(seen.records.map((record) => record.fields)).toEqual([{ name: "a product" }, { userId: 7 }, {}]);
  });

  test("with pino at trace, a rule switches on what is below the starting level", () => {
    const log = pino({ level: "trace", browser: adapters.pinoOutput({ level: "info" }) });
    log.debug("below");
    log.info("start");
    lg.override("pino=trace");
    log.trace("on");
    expect(lines()).toEqual(["pino info start", "pino trace on"]);
  });

  test("a logged error keeps its message and stack", () => {
    const error = new Error("no");
    pino({ browser: adapters.pinoOutput() }).error(error);
    pino({ browser: adapters.pinoOutput() }).error({ err: error }, "failed");
    expect(seen.messages()).toEqual([expect.stringContaining("no"), "failed"]);
    expect([seen.records[0].fields.stack, seen.records[1].fields.err]).toEqual([error.stack, error]);
  });

  test("it is a destination for the Node build too, after pino's redaction and formatters", () => {
    const options = { name: "api", base: {}, redact: ["pin"], formatters: { level: (level) => ({ level }) } };
    nodePino({ ...options, messageKey: "text" }, adapters.pinoOutput({ messageKey: "text" })).warn({ pin: 1 }, "hi");
    expect([lines(), seen.records[0].fields]).toEqual([["api warn hi"], { pin: "[Redacted]" }]);
  });

  test("mistakes are refused", () => {
    for (const wrong of [pino, pino()]) expect(() => adapters.pinoOutput(wrong)).toThrow("browser: pinoOutput()");
    expect(() => adapters.pinoOutput({ level: "loud" })).toThrow('"loud" is not a level');
    expect(() => adapters.pinoOutput({ nme: "a" })).toThrow("an option of pinoOutput");
  });
});

describe("consola", () => {
  test("tags name the loggers, the app's reporters stay, and the built-in one gives way", async () => {
    const log = vi.spyOn(console, "log").mockImplementation(() => {});
    const own = { log: vi.fn() };
    const consola = createConsola().addReporter(own);
    const undo = adapters.adoptConsola(consola);
    const auth = consola.withTag("api").withTag("auth");
    for (const again of [consola, auth]) (await loadCopy()).adoptConsola(again);
    consola.success("done", { a: 1 });
    auth.fatal("down");
    auth.debug("below");
    lg.silence("api", () => auth.error("muted"));
    expect(lines()).toEqual(["consola info done {a: 1}", "api.auth critical down"]);
    expect([own.log.mock.calls.length, log.mock.calls.length]).toEqual([3, 0]);

    undo();
    consola.info("released");
    auth.info("child released");
    expect([seen.records.length, log.mock.calls.length]).toEqual([2, 2]);
  });

  test("after wrapConsole(), a message prints once and does not go round", async () => {
    await loadTree({ keepConsole: true });
    const real = { warn: vi.fn() };
    const { warn } = real;
    const { adoptConsola } = await loadCopy();
    vi.stubGlobal("console", real);
    const consola = createConsola();
    adoptConsola(consola);
    consola.wrapConsole();
    console.warn("once");
    expect(warn.mock.calls).toEqual([expect.arrayContaining(["consola", "once"])]);
  });

  test("the wrong object is refused", () => {
    expect(() => adapters.adoptConsola(console)).toThrow('is not an instance of "consola"');
  });
});

describe("LogTape", () => {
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
});
