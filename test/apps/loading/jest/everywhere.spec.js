const fs = require("node:fs");
const { runInThisContext } = require("node:vm");
const loggrove = require("loggrove");
const adapters = require("loggrove/adapters");
const { httpHandler } = require("loggrove/http");
const { storeHandler } = require("loggrove/store");

const { configure, flush, getLogger, jsonFormat, lazy, redact, scope, silence, textFormat } = loggrove;
const { memory, messages, takeReports } = require("./set-up.js")();
const log = getLogger("shop.cart");
/** Evaluates outside Jest's sandbox, where Node's own modules make their errors, promises and arrays. */
const outside = runInThisContext;

test("every entry can be required", () => {
  const { exports } = require("loggrove/package.json");
  for (const path of Object.keys(exports).filter((path) => exports[path].types)) {
    // Playwright itself cannot load under jsdom.
    if (path === "./playwright" && typeof document === "object") continue;
    expect(Object.values(require(`loggrove${path.slice(1)}`))).toContainEqual(expect.any(Function));
  }
  expect(require("loggrove/vite").default().name).toBe("loggrove");
  expect(require("loggrove/webpack").default().apply).toEqual(expect.any(Function));
  return require("loggrove/worker").connectWorker();
});

test("levels, mutes, fields and lazy values work", () => {
  configure("shop=debug, -shop.poll");
  log.trace(lazy(() => log.error("ran")));
  log.with({ user: 7 }).debug(
    "added %d",
    lazy(() => 2),
  );
  getLogger("shop.poll").error("muted");
  expect(memory.records.map(textFormat("{name} {message}"))).toEqual(["shop.cart added 2"]);
  expect(memory.records[0].fields).toEqual({ user: 7 });
  expect(loggrove.explain("shop.poll", "error").delivered).toBe(false);
});

test("a spy on the console sees what is printed", () => {
  loggrove.reset();
  const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
  log.warn("low stock");
  expect(warn.mock.calls).toEqual([expect.arrayContaining(["shop.cart", "low stock"])]);
});

test("the tree outlasts a reset of the modules", () => {
  jest.isolateModules(() => {
    const again = require("loggrove");
    expect(again.getLogger).not.toBe(getLogger);
    expect(again.getLogger("shop.cart")).toBe(log);
    log.info(again.lazy(() => "from the second copy"));
  });
  expect(messages()).toEqual(["from the second copy"]);
});

test("Jest can make an automatic mock of it", () => {
  expect(jest.isMockFunction(jest.createMockFromModule("loggrove").getLogger)).toBe(true);
});

test("values from outside the sandbox are written and redacted like the sandbox's own", async () => {
  const source = `({ list: [1], map: new Map([["token", "abc"]]), set: new Set([2]), date: new Date(0), pattern: /a/,
    bytes: new Uint8Array(1), token: "abc", error: Object.assign(new TypeError("no", { cause: 1 }), { stack: "" }) })`;
  const undo = redact({ keys: ["token"] });
  log.info(new Function(`return ${source}`)());
  log.info(outside(source));
  log.error(await fs.promises.readFile("missing").catch((error) => error));
  undo();
  const [own, foreign, failure] = memory.records.map((record) => jsonFormat()(record).replace(/"time":"[^"]*"/, ""));
  expect(foreign).toBe(own);
  expect(own).toContain("1970-01-01");
  expect(own).not.toContain("abc");
  expect(failure).toContain("ENOENT: no such file");
});

test("options from outside the sandbox are taken", () => {
  configure(outside(`({ loggers: { shop: { level: "debug" } }, fields: { app: "shop" } })`));
  const undo = redact(outside(`({ keys: [/^pass/], patterns: [/card \\d+/] })`));
  log.debug("card 4242", { password: "abc" });
  undo();
  expect(messages()).toEqual([expect.not.stringMatching(/4242|abc/)]);
});

test("a scope lasts until a promise from outside the sandbox settles, and passes on its result", async () => {
  const reading = silence("shop", () => fs.promises.readFile("package.json", "utf8"));
  log.warn("during");
  expect(await reading).toContain("shop");
  await expect(scope("-shop", () => fs.promises.readFile("missing"))).rejects.toMatchObject({ code: "ENOENT" });
  log.warn("after");
  expect(messages()).toEqual(["after"]);
});

test("the store keeps its log in memory, and says so once", async () => {
  const store = storeHandler();
  log.addHandler(store);
  log.info("crème brûlée 🍮");
  expect(JSON.parse(await store.read()).message).toBe("crème brûlée 🍮");
  expect(takeReports()).toEqual([expect.stringContaining("in memory only")]);
});

describe("with a mock of fetch", () => {
  const { fetch } = globalThis;
  const answer = (status) => ({ ok: status === 200, status, headers: new Map(), text: async () => "" });
  const sent = () => globalThis.fetch.mock.calls.map(([, { body }]) => JSON.parse(body).message);
  beforeEach(() => {
    globalThis.fetch = jest.fn(async () => answer(200));
  });
  afterEach(() => {
    globalThis.fetch = fetch;
  });

  test("fake timers set a record's time, and drive batches and retries", async () => {
    jest.useFakeTimers({ now: Date.UTC(2030, 0, 2) });
    globalThis.fetch.mockResolvedValueOnce(answer(503));
    log.addHandler(httpHandler({ url: "http://127.0.0.1/logs", headers: { "X-App": "shop" } }));
    log.info("café");
    expect(memory.records[0].time).toBe(Date.UTC(2030, 0, 2));
    await jest.advanceTimersByTimeAsync(1000);
    expect(sent()).toEqual([]);
    await jest.advanceTimersByTimeAsync(10_000);
    expect(sent()).toEqual(["café", "café"]);
    expect(globalThis.fetch.mock.calls[0][1].headers).toEqual({
      "content-type": "application/x-ndjson",
      "x-app": "shop",
    });
    expect(jest.getTimerCount()).toBe(0);
  });

  test("flush() needs no timer to run", async () => {
    jest.useFakeTimers();
    log.addHandler(httpHandler({ url: "http://127.0.0.1/logs" }));
    log.info("paid");
    await flush();
    expect(sent()).toEqual(["paid"]);
  });
});

test("the OpenTelemetry handler reaches its provider", () => {
  const emit = jest.fn();
  log.addHandler(require("loggrove/otel").otelHandler({ provider: { getLogger: () => ({ emit }) } }));
  log.warn("low stock");
  expect(emit.mock.calls).toEqual([[expect.objectContaining({ body: "low stock", severityNumber: 13 })]]);
});

test("other loggers and Jest's console are adopted", () => {
  const [debug, loglevel] = [require("debug"), require("loglevel")];
  const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
  const undos = [adapters.adoptDebug(debug), adapters.adoptLoglevel(loglevel), adapters.captureConsole()];
  configure("db=debug");
  debug("db")("from debug");
  loglevel.warn("from loglevel");
  console.warn("from the console");
  console.table([1]);
  console.count("calls");
  for (const undo of undos) undo();
  expect(messages()).toEqual(["from debug", "from loglevel", "from the console", expect.any(String), "calls: 1"]);
  expect(memory.records[2].name).toMatch(/^console\..*everywhere/);
  expect(warn.mock.calls).toEqual([["from the console"]]);
});

// Last, since these handlers are left as an app leaves them: with records that wait.
test("handlers that are never flushed do not keep Jest running", () => {
  log.addHandler(httpHandler({ url: "/logs", interval: 600_000 }));
  log.addHandler(storeHandler({ interval: 600_000 }));
  log.info("left waiting");
  expect(messages()).toEqual(["left waiting"]);
});
