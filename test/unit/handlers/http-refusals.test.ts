import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { loadTree, reports, stubPage } from "../core/fresh-tree.js";
import { startReceiver, upTo } from "./receiver.js";
import { ship } from "./ship.js";

const signInPage = (response) => response.writeHead(200, { "Content-Type": "text/html" }).end("<h1>Sign in</h1>");
const reported = (text) => [["Loggrove:", expect.stringContaining(text)]];
const numbered = (count, size) => Array.from({ length: count }, (_, i) => `${i} `.padEnd(size, "x"));

/** Gives handlers a page's events. Returns a way to fire them. */
function stubPageEvents() {
  vi.stubGlobal("document", new EventTarget());
  return stubPage().fire;
}

describe("redirects", () => {
  test.each([301, 302, 303, 307, 308])("a %i to a sign-in page counts as dropped, and is reported", async (status) => {
    const signIn = await startReceiver(signInPage);
    const { server, handler, warn } = await ship({}, [status, { Location: `${signIn.url}?state=hunter2` }]);
    warn("a", "b");
    await handler.flush();
    expect([server.requests.length, handler.dropped, reports]).toEqual([1, 2, reported("redirected")]);
    expect(`${reports}`).not.toContain("hunter2");
  });

  test.each([301, 302, 303])("a %i loses the body, so it is not followed", async (status) => {
    const { server, handler, warn } = await ship({}, [status, { Location: "/moved" }]);
    warn("a");
    await handler.flush();
    expect([server.requests.length, handler.dropped]).toEqual([1, 1]);
  });

  test.each([307, 308])("a %i to another log server delivers, without the credentials", async (status) => {
    const moved = await startReceiver();
    const headers = { Authorization: "Bearer a", "X-App": "shop" };
    const redirects = ["/logs/", moved.url].map((Location) => [status, { Location }]);
    const { server, handler, warn } = await ship({ headers }, ...redirects);
    warn("a");
    await handler.flush();
    expect([moved.accepted(), handler.dropped, reports]).toEqual([["a"], 0, []]);
    const sent = [...server.requests, ...moved.requests].map(({ headers }) => [
      headers.authorization,
      headers["x-app"],
    ]);
    expect(sent).toEqual([
      ["Bearer a", "shop"],
      ["Bearer a", "shop"],
      [undefined, "shop"],
    ]);
  });

  test("a loop of redirects ends", async () => {
    const { server, handler, warn } = await ship({}, ...Array(100).fill([307, { Location: "/" }]));
    warn("a");
    await handler.flush();
    expect([server.requests.length, handler.dropped, reports]).toEqual([6, 1, reported("redirected")]);
  });

  test("a redirected last send counts as dropped", async () => {
    const fire = stubPageEvents();
    const { handler, warn } = await ship({}, [302, { Location: "/sign-in" }], signInPage);
    warn("a", "b");
    fire("pagehide");
    await expect.poll(() => handler.dropped).toBe(2);
    expect(reports).toEqual(reported("redirected"));
  });
});

describe("a server that answers 413", () => {
  test("gets the batch in parts, in order, and is not sent one as large again", async () => {
    const { server, handler, warn } = await ship({ retries: 0 }, upTo(100_000));
    const messages = numbered(300, 500);
    warn(...messages);
    await handler.flush();
    expect([server.accepted(), handler.dropped, reports]).toEqual([messages, 0, []]);
    expect(server.requests.filter(({ answer }) => answer === 413)).toHaveLength(1);
  });

  test("loses only a record that is too large by itself, which is counted and reported", async () => {
    const { server, handler, warn } = await ship({}, upTo(2000));
    warn("a", "b", "x".repeat(5000), "c");
    await handler.flush();
    expect([server.accepted(), handler.dropped, reports]).toEqual([["a", "b", "c"], 1, reported("too large")]);
  });

  test("has a failed part tried again, and no part twice", async () => {
    const { server, handler, warn } = await ship({ retries: 1 }, 413, 503, 200, 503);
    warn(..."abcd");
    await handler.flush();
    expect([server.accepted(), handler.dropped]).toEqual([[..."abcd"], 0]);
  });

  test("gets whole batches again once it has relented", async () => {
    const { server, handler, warn } = await ship({}, 413);
    warn("a");
    await handler.flush();
    warn(..."bcde");
    await handler.flush();
    warn(..."fghi");
    await handler.flush();
    expect(server.batches().at(-1)).toEqual([..."fghi"]);
  });

  test("gets a last send in parts, whether or not its limit was known", async () => {
    const fire = stubPageEvents();
    const { server, handler, warn } = await ship({}, upTo(3000));
    const messages = numbered(20, 100);
    warn(...messages);
    fire("pagehide");
    await expect.poll(server.accepted).toEqual(messages);

    fire("pageshow");
    server.requests.length = 0;
    warn(...messages);
    fire("pagehide");
    await expect.poll(() => server.accepted().sort()).toEqual(messages.toSorted());
    expect([server.requests.filter(({ answer }) => answer === 413), handler.dropped]).toEqual([[], 0]);
  });

  test("gets every record that fits once and in order, whatever the sizes", async () => {
    const sizes = fc.array(fc.oneof(fc.integer({ min: 4, max: 400 }), fc.constant(3000)), { maxLength: 30 });
    const property = fc.asyncProperty(sizes, fc.integer({ min: 1, max: 40 }), async (sizes, batchSize) => {
      await loadTree();
      const { server, handler, warn } = await ship({ batchSize }, upTo(2500));
      const messages = sizes.map((size, i) => `${i} `.padEnd(size, "x"));
      warn(...messages);
      await handler.flush();
      const fitting = messages.filter(({ length }) => length < 3000);
      expect([server.accepted(), handler.dropped]).toEqual([fitting, messages.length - fitting.length]);
    });
    await fc.assert(property, { seed: 11, numRuns: 20 });
  });
});

test("a flush does not wait out Retry-After once its records are dropped, but the next batch does", async () => {
  const { server, handler, warn } = await ship({ retries: 0 }, [429, { "Retry-After": "3600" }]);
  warn("a");
  await handler.flush();
  warn("b");
  await handler.close();
  expect([server.batches(), handler.dropped]).toEqual([[["a"]], 2]);
});

test("close cuts a long back-off short for one last try", async () => {
  const { server, handler, warn } = await ship({ retryDelay: 60_000 }, 503);
  warn("a");
  await handler.close();
  expect([server.accepted(), handler.dropped, reports]).toEqual([["a"], 0, []]);
});
