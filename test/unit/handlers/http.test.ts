import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { lg, reports } from "../core/fresh-tree.js";
import { ship } from "./ship.js";

const gaps = ({ requests }) => requests.slice(1).map(({ time }, i) => time - requests[i].time);

test("sends a full batch at once, with its headers", async () => {
  const { server, warn } = await ship({ batchSize: 2, headers: { "X-Key": "k" } });
  warn("a", "b", "c", "d");
  await expect.poll(server.batches).toEqual([
    ["a", "b"],
    ["c", "d"],
  ]);
  expect(server.requests[0].headers).toMatchObject({ "x-key": "k", "content-type": "application/x-ndjson" });
});

test("sends a partial batch after the interval", async () => {
  const { server, warn } = await ship({ interval: 10 });
  warn("a", "b");
  await expect.poll(server.batches).toEqual([["a", "b"]]);
});

test("keeps bodies under a megabyte", async () => {
  const { server, handler, warn } = await ship();
  warn(...Array(20).fill("é".repeat(60_000)));
  await handler.flush();
  expect(server.accepted().length).toBe(20);
  expect(Math.max(...server.requests.map(({ body }) => Buffer.byteLength(body)))).toBeLessThan(1e6);
});

test.each([
  ["500", 500],
  ["408", 408],
  ["429", 429],
  ["a reset connection", (response) => response.destroy()],
  ["no answer", () => {}],
])("retries after %s, and keeps the order", async (_, failure) => {
  const { server, handler, warn } = await ship({ batchSize: 1, timeout: 1000 }, failure);
  warn("a", "b");
  await handler.flush();
  expect([server.batches(), handler.dropped, reports]).toEqual([[["a"], ["a"], ["b"]], 0, []]);
});

test("backs off, gives up, counts the loss once, and goes on", async () => {
  const { server, handler, warn } = await ship({ batchSize: 2, retries: 2, retryDelay: 40 }, 503, 503, 503);
  warn("a", "b", "c");
  await handler.flush();
  expect([server.accepted(), handler.dropped]).toEqual([["c"], 2]);
  expect([gaps(server)[0] >= 38, gaps(server)[1] >= 78]).toEqual([true, true]);
  expect(reports).toEqual([["Loggrove:", expect.stringContaining("the server answered 503")]]);
});

test.each([
  ["seconds", () => "1"],
  ["a date", () => new Date(Date.now() + 2000).toUTCString()],
])("honours Retry-After in %s, even when flushed", async (_, value) => {
  const refuse = (response) => response.writeHead(429, { "Retry-After": value() }).end();
  const { server, handler, warn } = await ship({}, refuse);
  warn("a");
  handler.flush();
  await expect.poll(() => server.requests.length).toBe(1);
  await handler.flush();
  expect(server.accepted()).toEqual(["a"]);
  expect(gaps(server)[0]).toBeGreaterThan(990);
});

test.each([400, 401, 404, 413])("does not retry after %i", async (status) => {
  const { server, handler, warn } = await ship({ batchSize: 1 }, status);
  warn("a", "b");
  await handler.flush();
  expect([server.batches(), handler.dropped]).toEqual([[["a"], ["b"]], 1]);
});

test("drops the oldest from a full queue while the server stalls", async () => {
  let stalled: import("node:http").ServerResponse;
  const stall = (response) => {
    stalled = response;
  };
  const { server, handler, warn } = await ship({ batchSize: 1, maxQueue: 3 }, stall);
  warn("first");
  await expect.poll(() => stalled).toBeDefined();
  warn(...Array(30).keys());
  stalled.end();
  await handler.flush();
  expect([server.batches().flat(), handler.dropped, reports.length]).toEqual([["first", "27", "28", "29"], 27, 1]);
});

describe("in an app that logs each fetch", () => {
  // How many requests it takes to come to rest depends on how long each takes, so the tests own the clock.
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
    vi.spyOn(Math, "random").mockReturnValue(0);
  });
  afterEach(() => void vi.useRealTimers());

  /** Makes each fetch log, and take `latency` ms by the tests' clock. */
  function wrapFetch(latency = 0) {
    const original = fetch;
    const fetchWhole = async (...args) => {
      const response = await original(...args);
      await response.clone().text();
      return response;
    };
    const answers = [];
    let answered = 0;
    vi.stubGlobal("fetch", async (...args) => {
      lg.getLogger("net").warn("request");
      const answer = fetchWhole(...args);
      answers.push(answer);
      const response = await answer;
      if (latency) await new Promise((resolve) => setTimeout(resolve, latency));
      lg.getLogger("net").warn("response");
      return response;
    });

    /** Runs the clock until no request has come for many intervals. It stands still while a server answers. */
    async function untilQuiet() {
      for (let quiet = 0; quiet < 300; quiet++) {
        await vi.advanceTimersByTimeAsync(1);
        for (; answered < answers.length; quiet = 0) {
          expect(answered, "requests of a handler that feeds itself").toBeLessThan(50);
          await answers[answered++];
          await nextTurn();
        }
      }
    }
    return { untilQuiet };
  }

  // An interval that ends during a request splits that request's records over two batches.
  test.each([
    [{}, 0, 3],
    [{}, 25, 5],
    [{ batchSize: 1 }, 0, 5],
    [{ batchSize: 1 }, 25, 5],
    [{ retries: 1 }, 0, 6],
    [{ retries: 1 }, 7, 10],
    [{ retries: 1 }, 25, 6],
  ])("shipping with %o stops when the app goes quiet, with answers after %i ms", async (options, latency, requests) => {
    const { server, warn } = await ship({ interval: 10, ...options }, ...Array(options.retries ? 1000 : 0).fill(500));
    const { untilQuiet } = wrapFetch(latency);
    warn("app");
    await untilQuiet();
    expect(server.batches()[0]).toEqual(["app"]);
    expect(server.requests.length).toBeLessThanOrEqual(requests);
    warn("again");
    await untilQuiet();
    expect(server.batches().flat()).toContain("again");
  });

  test("two handlers do not keep each other going", async () => {
    const [one, two] = [await ship({ interval: 10 }), await ship({ interval: 25 })];
    const { untilQuiet } = wrapFetch(7);
    one.warn("app");
    await untilQuiet();
    expect([one.server.accepted()[0], two.server.accepted()[0]]).toEqual(["app", "app"]);
  });

  test("a flush ends, and no record that the app logs during a request is lost", async () => {
    const { server, handler, warn } = await ship({}, (response) => warn("during") && response.end());
    wrapFetch();
    warn("app");
    await handler.flush();
    await handler.flush();
    expect(server.batches()).toEqual([["app"], ["request", "during", "response"]]);
  });
});

test("the tail of a flood is sent without a flush", async () => {
  const { server, warn } = await ship({ interval: 20 });
  for (let i = 0; i < 20; i++) await sleep(0, warn(...Array(101).keys()));
  await expect.poll(() => server.accepted().length).toBe(2020);
});

test.each([{ url: undefined }, { url: "ftp://localhost" }, { batchSize: 0 }, { retries: -1 }, { credentials: true }])(
  "rejects %o",
  async (options) => {
    await expect(ship(options)).rejects.toThrow(`for ${Object.keys(options)} of httpHandler`);
  },
);
