import { describe, expect, test } from "vitest";
import { adapters, lg, lines, requireFresh, seen } from "../fresh-adapters.js";

/** `id` is the package to test. */
export function pinoSuite(id: string) {
  const pino = requireFresh(`${id}/browser.js`);
  const nodePino = requireFresh(id);
  const fields = () => seen.records.map((record) => record.fields);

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

  describe.each([
    ["browser", pino],
    ["Node", nodePino],
  ])("in the %s build", (_build, create) => {
    const open = (options = {}) => {
      const output = adapters.pinoOutput({ name: "api", level: "info" });
      return create({ level: "trace", base: null, browser: output, ...options }, output);
    };

    test("children and their children are named by their bindings", () => {
      const auth = open().child({ module: "auth", userId: 7 });
      auth.info("signed in");
      auth.child({ requestId: 1 }).warn("slow");
      auth.child({ name: "db" }).child({ module: "pool" }).error("full");
      expect(lines()).toEqual(["api.auth info signed in", "api.auth warn slow", "db.pool error full"]);
      expect(fields()).toEqual([{ userId: 7 }, { userId: 7, requestId: 1 }, { userId: 7 }]);
    });

    test.each([
      { name: "A Person" },
      { module: "Algebra 2" },
      { level: 3 },
      { level: 20 },
      { level: "debug" },
      { level: { floor: 2 } },
      { time: 42 },
      { time: "noon" },
    ])("the logged object %j stays a field, and steers nothing", (data) => {
      const log = open();
      log.error(data, "root");
      log.child({ module: "auth" }).error(data, "child");
      expect([lines(), fields()]).toEqual([
        ["api error root", "api.auth error child"],
        [data, data],
      ]);
    });

    test("a custom level holds against a logged one", () => {
      open({ customLevels: { audit: 45 } }).audit({ level: 10 }, "checked");
      expect([lines(), fields()]).toEqual([["api warn checked"], [{ level: 10 }]]);
    });

    test.each(["epochTime", "unixTime", "isoTime"])("pino's own %s is no field", (form) => {
      open({ timestamp: create.stdTimeFunctions[form] }).info("now");
      expect(fields()).toEqual([{}]);
    });

    test("the message is found under a key of the app's", () => {
      const output = adapters.pinoOutput({ messageKey: "text" });
      create({ messageKey: "text", browser: output }, output).warn("hi");
      expect(lines()).toEqual(["pino warn hi"]);
    });
  });

  test("in Node, a logged name stays a field through multistream", () => {
    nodePino({ name: "api" }, nodePino.multistream([adapters.pinoOutput()])).error({ name: "A Person" }, "left");
    expect([lines(), fields()[0].name]).toEqual([["api error left"], "A Person"]);
  });

  test("a line that comes without its logger keeps its level, and one that is not JSON its text", () => {
    const output = adapters.pinoOutput();
    nodePino({ name: "earlier" }, output).warn("direct");
    nodePino({ name: "api", base: {} }, { write: (line) => output.write(line) }).error({ level: 3 }, "relayed");
    output.write("{plain text\n");
    expect(lines()).toEqual(["earlier warn direct", "api error relayed", "pino info {plain text"]);
    expect(fields()[1]).toEqual({ level: 3 });
  });
}
