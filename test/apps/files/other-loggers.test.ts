// Each log is written by the library itself, at the oldest and the newest version that docs/opening-logs.md names.
import { createRequire } from "node:module";
import { Writable } from "node:stream";
import { describe, expect, test } from "vitest";
import { compileQuery } from "../../../devtools-panel/model/query/compile.js";
import { setRule } from "../../../devtools-panel/model/saved/edits.js";
import { opened } from "../../unit/panel/files/opened.js";

const require = createRequire(import.meta.url);
const METHODS = ["trace", "debug", "info", "warn", "error", "fatal"];
const LEVELS = ["trace", "debug", "info", "warn", "error", "critical"];
const HOST = { pid: process.pid, hostname: expect.any(String) };

function connect() {
  return new RangeError("no socket");
}
function query() {
  return Object.assign(new TypeError("no rows: 0", { cause: connect() }), { code: "E_DB" });
}
const thrownIn = (name) => expect.stringContaining(`at ${name} (`);
const CAUSE = { $type: "error", name: "RangeError", message: "no socket", stack: thrownIn("connect") };
const ERROR = { $type: "error", name: "TypeError", message: "no rows: 0", stack: thrownIn("query") };
const WHOLE_ERROR = { ...ERROR, props: { code: "E_DB", cause: CAUSE } };

/** What `write` puts into the stream. */
async function written(write) {
  let text = "";
  const stream = new Writable({
    write(chunk, _, done) {
      text += chunk;
      done();
    },
  });
  await write(stream);
  return text;
}
const open = async (write, options) => opened(await written(write), options);
const isNow = (time) => Math.abs(Date.now() - time) < 60_000;

describe.each(["pino-8", "pino"])("%s", (name) => {
  const pino = require(name);
  const { isoTime, unixTime, isoTimeNano = isoTime } = pino.stdTimeFunctions;
  const withOptions = (options, use, choice) => open((out) => use(pino({ level: "trace", ...options }, out)), choice);
  const eachLevel = (log) => METHODS.map((method) => log[method]({ n: 1 }, `at ${method}`));

  test.each(
    Object.entries({
      "its defaults": {},
      'messageKey "message"': { messageKey: "message" },
      "another messageKey": { messageKey: "text" },
      "level labels": { formatters: { level: (level) => ({ level }) } },
      "labels in capitals, as severity": { formatters: { level: (label) => ({ severity: label.toUpperCase() }) } },
      "labels and messageKey": { formatters: { level: (level) => ({ level }) }, messageKey: "message" },
      isoTime: { timestamp: isoTime },
      isoTimeNano: { timestamp: isoTimeNano },
      unixTime: { timestamp: unixTime },
    }),
  )("with %s", async (_, options) => {
    const { records, column, notice, levelNotice } = await withOptions({ name: "api", ...options }, (log) =>
      eachLevel(log.child({ module: "db" })),
    );
    expect(column("levelName")).toEqual(LEVELS);
    expect(column("message")).toEqual(METHODS.map((method) => `at ${method}`));
    expect(column("time").every(isNow)).toBe(true);
    expect([records[0].name, records[0].fields]).toEqual(["api.db", { n: 1, ...HOST }]);
    expect([notice, levelNotice]).toEqual([expect.stringContaining("6 records from pino."), ""]);
  });

  test("fields that are named like Loggrove's members do not make it Loggrove's", async () => {
    const all = [
      { version: 1 },
      { version: 2 },
      { args: ["a"] },
      { fields: 1 },
      { site: 1, frame: 2 },
      { presets: [] },
    ];
    for (const fields of [...all, { levelName: "warn" }, { msg: "other" }, { late: true }]) {
      const { records } = await withOptions({ name: "api", messageKey: "message" }, (log) => log.info(fields, "hi"));
      expect(records).toMatchObject([{ levelName: "info", message: "hi", fields }]);
    }
  });

  test("without pid and hostname, a record with no message goes with the others", async () => {
    const use = (log) => [log.info("a"), log.info({ args: [1] }), log.info({ version: 1 })];
    for (const options of [{ base: null }, { name: "api", base: {} }]) {
      expect((await withOptions(options, use)).column("levelName")).toEqual(["info", "info", "info"]);
    }
    const options = { name: "api", base: {}, messageKey: "message", formatters: { level: (level) => ({ level }) } };
    const { column } = await withOptions({ ...options, timestamp: unixTime }, eachLevel);
    expect([column("levelName"), column("time").every(isNow)]).toEqual([LEVELS, true]);
  });

  test("a logged object cannot replace the level, the time or the name, or pose as a value", async () => {
    const fields = { level: 60, time: 12, name: "Ann", message: "a field", value: { $type: "cut" } };
    const [record] = (await withOptions({ name: "api" }, (log) => log.info(fields, "100%s"))).records;
    expect(record).toMatchObject({ levelName: "info", name: "api", message: "100%s" });
    expect(record.fields).toEqual({ ...fields, ...HOST, value: { $type: "object", props: { $type: "cut" } } });
    expect(isNow(record.time)).toBe(true);
  });

  test("without a timestamp, a record has no time", async () => {
    const { column, notice } = await withOptions({ timestamp: false }, eachLevel);
    expect([column("time"), column("levelName")]).toEqual([Array(6).fill(Number.NaN), LEVELS]);
    expect(notice).toContain("Its records have no time");
  });

  test.each([
    [{}, { err: WHOLE_ERROR }],
    [{ errorKey: "error" }, { error: WHOLE_ERROR }],
    [{ nestedKey: "payload" }, { payload: { err: WHOLE_ERROR } }],
    [{ serializers: { err: pino.stdSerializers.errWithCause } }, { err: WHOLE_ERROR }],
  ])("an error keeps its stack and cause with %j", async (options, fields) => {
    const [record] = (await withOptions(options, (log) => log.error(query()))).records;
    expect([record.message, record.fields]).toEqual(["no rows: 0", { ...fields, ...HOST }]);
  });

  test("an AggregateError keeps its errors", async () => {
    const { records } = await withOptions({}, (log) => log.error(new AggregateError([query()], "all failed")));
    expect(records[0].fields.err).toMatchObject({ name: "AggregateError", props: { errors: [WHOLE_ERROR] } });
  });

  test("a custom level keeps its number or its name, and the panel says what it cannot know", async () => {
    const use = (log) => ["info", "audit", "warn"].map((method) => log[method]("hi"));
    const numbered = await withOptions({ customLevels: { audit: 35 } }, use);
    expect([numbered.column("levelName"), numbered.column("level")]).toEqual([
      ["info", "35", "warn"],
      [20, 25, 30],
    ]);
    const passes = compileQuery("level:35", numbered.origin.levels).testAt(0);
    expect(numbered.store.rows.map(passes)).toEqual([false, true, true]);
    numbered.origin.edit(setRule("", { level: "35" }));
    expect(numbered.origin.resolutionOf("").level).toBe(25);
    expect(numbered.levelNotice).toContain("Level 35 is the app’s own");
    const named = await withOptions(
      { customLevels: { audit: 35 }, formatters: { level: (level) => ({ level }) } },
      use,
    );
    expect(named.column("levelName")).toEqual(["info", "audit", "warn"]);
    expect(named.levelNotice).toContain("Level “audit” is the app’s own, of unknown severity");
  });

  test("levels that were numbered anew are not guessed", async () => {
    const options = { customLevels: { error: 3, info: 6 }, useOnlyCustomLevels: true, level: "error" };
    const use = (log) => [log.error("a"), log.info("b")];
    const { column, doubts } = await withOptions(options, use);
    expect([column("levelName"), doubts.choices]).toEqual([
      ["3", "6"],
      ["syslog", "winston", "none"],
    ]);
    expect((await withOptions(options, use, { numbering: "syslog" })).column("levelName")).toEqual(["error", "info"]);
  });

  test("a log that could as well be Loggrove's shows its numbers until a numbering is chosen", async () => {
    const options = { name: "api", base: {}, messageKey: "message" };
    const use = (log) => [log.info("a"), log.warn("b")];
    const { column, levelNotice } = await withOptions(options, use);
    expect([column("levelName"), column("level").map(Math.floor)]).toEqual([
      ["30", "40"],
      [21, 21],
    ]);
    expect(levelNotice).toBe("Its level numbers are ambiguous, and are shown as numbers.");
    expect((await withOptions(options, use, { numbering: "pino" })).column("levelName")).toEqual(["info", "warn"]);
    expect((await withOptions(options, use, { numbering: "Loggrove" })).column("levelName")).toEqual(["warn", "error"]);
  });

  test("the objects of its browser build", async () => {
    const { column, records, notice, levelNotice } = await open((out) => {
      const write = (entry) => out.write(`${JSON.stringify(entry)}\n`);
      const log = require(`${name}/browser.js`)({
        level: "trace",
        browser: { asObject: true, serialize: true, write },
      });
      log.info({ only: "fields" });
      eachLevel(log);
      log.child({ module: "db" }).error(query());
    });
    expect(column("levelName")).toEqual(["info", ...LEVELS, "error"]);
    expect([records[7].name, records[7].args, records[7].fields]).toEqual(["db", [ERROR], { code: "E_DB" }]);
    expect([notice, levelNotice]).toEqual([expect.stringContaining("8 records from pino."), ""]);
  });
});

test.each(["bunyan-1", "bunyan"])("%s", async (name) => {
  const bunyan = require(name);
  const { records, column, notice } = await open((stream) => {
    const log = bunyan.createLogger({ name: "api", level: "trace", stream, serializers: bunyan.stdSerializers });
    for (const method of METHODS) log.child({ component: "db" })[method]({ message: "a field" }, "at %s", method);
    // bunyan follows a cause only where it is a method.
    const cause = connect();
    log.error({ err: Object.assign(query(), { cause: () => cause }) }, "failed");
  });
  expect(column("levelName")).toEqual([...LEVELS, "error"]);
  expect(column("time").every(isNow)).toBe(true);
  expect(records[0]).toMatchObject({ name: "api", message: "at trace" });
  expect(records[0].fields).toEqual({ component: "db", message: "a field", ...HOST });
  expect(records[6].fields.err).toEqual(WHOLE_ERROR);
  expect(notice).toContain("7 records from bunyan.");
});

describe.each(["winston-3.0", "winston"])("%s", (name) => {
  const { createLogger, format, transports, config } = require(name);
  const withFormats = (formats, use, options = { level: "silly" }) =>
    open(async (stream) => {
      const transport = new transports.Stream({ stream });
      const log = createLogger({
        format: format.combine(...formats, format.json()),
        transports: [transport],
        ...options,
      });
      use(log);
      await new Promise((resolve) => log.on("finish", resolve).end());
    });

  test.each([
    ["npm", "silly", ["error", "warn", "info", "http", "verbose", "debug", "silly"]],
    ["syslog", "debug", ["emerg", "alert", "critical", "error", "warn", "notice", "info", "debug"]],
  ])("the %s levels keep their order", async (set, level, names) => {
    const { levels } = config[set];
    const use = (log) => Object.keys(levels).map((each) => log.log(each, "hi", { time: 12, name: "Ann" }));
    const formats = [format.timestamp(), format.label({ label: "api.db" })];
    const { records, column, notice, levelNotice } = await withFormats(formats, use, { levels, level });
    expect(column("levelName")).toEqual(names);
    expect(column("level")).toEqual(column("level").toSorted((a, b) => b - a));
    expect(column("time").every(isNow)).toBe(true);
    expect([records[0].name, records[0].message, records[0].fields]).toEqual([
      "api.db",
      "hi",
      { time: 12, name: "Ann" },
    ]);
    expect([notice, levelNotice]).toEqual([expect.stringContaining("records from winston."), ""]);
  });

  test("without a timestamp, and with colours", async () => {
    const { records } = await withFormats([format.colorize()], (log) => log.warn("hi", { args: [1], version: 2 }));
    expect(records).toMatchObject([
      { time: Number.NaN, levelName: "warn", name: "", message: "hi", fields: { args: [1], version: 2 } },
    ]);
  });

  test("a timestamp without a zone is local, and one that could be two days is not read", async () => {
    const withPattern = (pattern) => withFormats([format.timestamp({ format: pattern })], (log) => log.info("hi"));
    const local = await withPattern("YYYY-MM-DD HH:mm:ss");
    expect([isNow(local.records[0].time), local.notice]).toEqual([true, expect.stringContaining("local times")]);
    const { records } = await withPattern("DD/MM/YYYY HH:mm");
    expect(records).toMatchObject([{ time: Number.NaN, fields: { timestamp: expect.stringContaining("/") } }]);
  });

  test.each([[[]], [[format.metadata()]]])("an error's stack makes it an error (%#)", async (last) => {
    const { records } = await withFormats([format.timestamp(), ...last], (log) =>
      log.log({ level: "error", message: "50%s failed", stack: query().stack, order: 7 }),
    );
    expect(records).toMatchObject([{ message: "50%s failed TypeError: no rows: 0", args: [expect.anything(), ERROR] }]);
    expect([isNow(records[0].time), records[0].fields]).toEqual([true, { order: 7 }]);
  });

  // winston 3.0 has neither `format.errors` nor `defaultMeta`.
  if (name === "winston") {
    test("with format.errors and defaultMeta", async () => {
      const options = { defaultMeta: { service: "api" } };
      const { records } = await withFormats([format.errors({ stack: true })], (log) => log.error(query()), options);
      expect(records).toMatchObject([{ name: "api", args: [ERROR], fields: { code: "E_DB", service: "api" } }]);
    });
  }
});

describe.each(["logtape-1.0", "@logtape/logtape"])("%s", (name) => {
  const { configure, getLogger, getJsonLinesFormatter, reset } = require(name);
  const withOptions = (options, use) =>
    open(async (out) => {
      const format = getJsonLinesFormatter(options);
      const loggers = [
        { category: "api", lowestLevel: "trace", sinks: ["out"] },
        { category: ["logtape", "meta"], lowestLevel: "fatal", sinks: [] },
      ];
      await configure({ sinks: { out: (record) => out.write(format(record)) }, loggers });
      use(getLogger(["api", "db"]));
      await reset();
    });

  test.each([
    [{}, {}],
    [{ message: "template" }, { message: "found {n}" }],
    [{ properties: "flatten" }, {}],
    [{ properties: "prepend:x_" }, { fields: { x_n: 1, x_msg: "a", x_time: 2 } }],
    [{ properties: "nest:context" }, { fields: { context: { n: 1, msg: "a", time: 2 } } }],
    [{ categorySeparator: "/" }, { name: "api/db" }],
    [{ categorySeparator: (category) => category }, {}],
  ])("with %j", async (options, differences) => {
    const fields = { n: 1, msg: "a", time: 2 };
    const { records, column, notice } = await withOptions(options, (log) =>
      METHODS.map((method) => log[method]("found {n}", fields)),
    );
    expect(column("levelName")).toEqual(LEVELS);
    expect(column("time").every(isNow)).toBe(true);
    const [{ name, message, fields: shown }] = records;
    expect({ name, message, fields: shown }).toEqual({ name: "api.db", message: "found 1", fields, ...differences });
    expect(notice).toContain("6 records from LogTape.");
  });

  test("an error is shown as far as it was written", async () => {
    const { records } = await withOptions({}, (log) => log.error("failed", { error: query() }));
    // LogTape 1.0 writes only an error's enumerable members.
    expect(records[0].fields).toEqual({ error: name === "logtape-1.0" ? { code: "E_DB" } : WHOLE_ERROR });
  });
});

test("in one file, each logger's records are read by its own numbers", async () => {
  const { jsonFormat } = await import("loggrove");
  const { column, notice } = await open((stream) => {
    require("pino")(stream).info("a");
    const record = { time: Date.now(), level: 30, levelName: "warn", name: "shop", args: ["b"], fields: {} };
    stream.write(`${jsonFormat()(record)}\n`);
    require("bunyan").createLogger({ name: "api", stream }).warn("c");
  });
  expect(column("levelName")).toEqual(["info", "warn", "warn"]);
  expect(notice).toContain("3 records from pino, Loggrove, and bunyan.");
});
