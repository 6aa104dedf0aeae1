import { execFile } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { inRoot } from "../../../scripts/build/paths.js";
import { startReceiver } from "./receiver.js";

const HOUR = 3_600_000;
const comeBackIn = (seconds) => [429, { "Retry-After": `${seconds}` }];
let bundle: string;

beforeAll(async () => {
  const folder = await mkdtemp(join(tmpdir(), "loggrove-exit-"));
  bundle = join(folder, "loggrove.mjs");
  const contents = ["index", "handlers/http/index", "handlers/store/index"]
    .map((name) => `export * from "./${name}.ts";`)
    .join("");
  await build({ stdin: { contents, resolveDir: inRoot("runtime") }, bundle: true, format: "esm", outfile: bundle });
  return () => rm(folder, { recursive: true });
});

/** Runs a script in Node, with `log` and an HTTP `handler`. It fails unless the process ends by itself, with code 0. */
async function run(script, options, ...answers) {
  const server = await startReceiver(...answers);
  const code = `
    import { flush, getLogger, httpHandler, storeHandler } from "${pathToFileURL(bundle)}";
    const log = getLogger("job");
    log.propagate = false;
    const options = ${JSON.stringify({ url: server.url, interval: HOUR, ...options })};
    const handler = httpHandler(options);
    log.addHandler(handler);
    ${script}
  `;
  const output = await promisify(execFile)(process.execPath, ["--input-type=module", "-e", code], { timeout: 20_000 });
  return { ...output, server };
}

test("a script that ends before the interval sends its records first", async () => {
  const { server, stderr } = await run(`log.warn("a"); log.warn("b");`, {});
  expect([server.batches(), stderr]).toEqual([[["a", "b"]], ""]);
});

test.each([
  ["a short back-off", { retryDelay: 10 }, [503, 503]],
  ["a long back-off", { retryDelay: 60_000 }, [503]],
  ["a short Retry-After", {}, [comeBackIn(0.1)]],
])("an ending script still delivers after %s", async (_, options, answers) => {
  const { server, stderr } = await run(`log.warn("a");`, options, ...answers);
  expect([server.accepted(), stderr]).toEqual([["a"], ""]);
});

test.each([
  ["", { retries: 0, interval: 1 }],
  ["", { batchSize: 1 }],
  ["await handler.flush();", { retries: 0 }],
  ["await handler.flush();", {}],
  ["await flush({ timeout: 50 });", {}],
  ["await handler.close();", {}],
])("Retry-After: 3600 holds no process open, and the loss is reported: %s %o", async (wait, options) => {
  const script = `log.warn("a"); log.warn("b"); ${wait} process.on("exit", () => console.log(handler.dropped));`;
  const { server, stdout, stderr } = await run(script, options, comeBackIn(3600));
  expect([server.requests.length, stdout]).toEqual([1, "2\n"]);
  expect(stderr).toContain("the server answered 429");
});

test("a server that stays down gets one last try, not one for each batch", async () => {
  const script = `for (let i = 0; i < 50; i++) log.warn(i); process.on("exit", () => console.log(handler.dropped));`;
  const { server, stdout, stderr } = await run(script, { batchSize: 1, retryDelay: 60_000 }, ...Array(99).fill(503));
  expect([server.requests.length, stdout]).toEqual([2, "50\n"]);
  expect(stderr).toContain("no time left");
});

test("a script that awaits a flush goes on after its retries, with no early beforeExit", async () => {
  const script = `
    process.once("beforeExit", () => console.log("ending"));
    log.warn("a");
    await handler.flush();
    console.log("flushed");
  `;
  const { server, stdout } = await run(script, { retryDelay: 20 }, 503, 503);
  expect([server.accepted(), stdout]).toEqual([["a"], "flushed\nending\n"]);
});

test("flush holds the process only while it waits", async () => {
  const script = `
    log.warn("a");
    await flush({ timeout: ${HOUR} });
    log.addHandler({ emit() {}, flush: () => new Promise(() => {}) });
    await flush({ timeout: 10 });
    console.log("went on");
  `;
  const { server, stdout } = await run(script, {});
  expect([server.accepted(), stdout]).toEqual([["a"], "went on\n"]);
});

test("what the app logs in beforeExit is sent, and an app that always does so still ends", async () => {
  const script = `log.addHandler(storeHandler({ interval: ${HOUR} })); process.on("beforeExit", () => log.warn("bye"));`;
  expect((await run(script, {})).server.accepted()).toContain("bye");
});

test("an app that logs each fetch still ends", async () => {
  const script = `
    const original = fetch;
    globalThis.fetch = (...args) => original(...args).finally(() => log.warn("fetched"));
    log.warn("a");
  `;
  expect((await run(script, {})).server.accepted()[0]).toBe("a");
});

test("many handlers add no warning about listeners", async () => {
  const { server, stderr } = await run(
    `for (let i = 0; i < 11; i++) log.addHandler(httpHandler(options)); log.warn("a");`,
  );
  expect([server.accepted().length, stderr]).toEqual([12, ""]);
});

test("the store's timer holds no process open, and it still says that it could not write", async () => {
  const { stderr } = await run(
    `log.removeHandler(handler); log.addHandler(storeHandler({ interval: ${HOUR} })); log.warn("a");`,
  );
  expect(stderr).toContain("in memory only");
});

test.each(["consoleHandler({ format: textFormat('{message}') })", "(redact({ keys: ['a'] }), consoleHandler())"])(
  "lines that wait for a microtask are printed though the script calls process.exit(), with %s",
  async (handler) => {
    const script = `
      const { consoleHandler, redact, textFormat } = await import("${pathToFileURL(bundle)}");
      log.addHandler(${handler});
      log.warn("config", new Proxy({ port: 1 }, { get: (target, key) => target[key] }));
      log.critical("cannot start");
      process.exit();`;
    expect((await run(script, {})).stderr).toMatch(/config \{ ?port: 1 ?\}\n.*cannot start\n$/);
  },
);
