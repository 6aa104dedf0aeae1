import { context } from "@opentelemetry/api";
import { logs } from "@opentelemetry/api-logs";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { BasicTracerProvider } from "@opentelemetry/sdk-trace-base";
import { expect, onTestFinished, test } from "vitest";
import { lg, seen } from "../core/fresh-tree.js";
import { startCollector } from "./otel-sdk.js";

/** Attaches the handler before the global provider is set, as an app's start-up may. */
async function exported(act) {
  const { otelHandler } = await import("../../../runtime/handlers/otel.js");
  lg.configure({ loggers: { "": { level: 1, handlers: [seen, otelHandler()] } } });
  const { provider, received } = await startCollector();
  logs.setGlobalLoggerProvider(provider);
  onTestFinished(() => logs.disable());
  await act(lg.getLogger("shop.cart"));
  await lg.flush();
  return received();
}

test("maps each level to its severity", async () => {
  lg.defineLevels({ verbose: 15 });
  const levels = { 1: 1, trace: 1, debug: 5, verbose: 7, info: 9, warn: 13, error: 17, critical: 21, 99: 24 };
  const records = await exported((log) => Object.keys(levels).map((level) => log.log(Number(level) || level)));
  expect(Object.fromEntries(records.map((record) => [record.severityText, record.severityNumber]))).toEqual(levels);
});

test("carries the scope, the time, the message and the fields", async () => {
  const fields = { id: 7, ok: true, big: 1n, gone: undefined, user: { tags: new Set(["a"]), at: new Date(0) } };
  const [record] = await exported((log) => log.with(fields).info("added %s", "tea", { n: 2 }));
  expect(record).toMatchObject({
    scope: "shop.cart",
    body: "added tea {n: 2}",
    timeUnixNano: `${seen.records[0].time}000000`,
  });
  expect(record.attributes).toEqual({
    id: 7,
    ok: true,
    big: "1n",
    user: { tags: ["a"], at: "1970-01-01T00:00:00.000Z" },
  });
});

test("describes an error as an exception", async () => {
  const [{ attributes }] = await exported((log) => log.error({ error: new TypeError("a", { cause: new Error("b") }) }));
  expect(attributes).toEqual({
    "exception.type": "TypeError",
    "exception.message": "a",
    "exception.stacktrace": expect.stringMatching(/^TypeError: a\n {4}at .*\nCaused by: Error: b\n {4}at /s),
  });
});

test("carries the trace context of the call", async () => {
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  onTestFinished(() => context.disable());
  let ids: object;
  const [inside, outside] = await exported(async (log) => {
    await new BasicTracerProvider().getTracer("shop").startActiveSpan("pay", async (span) => {
      const { traceId, spanId } = await span.spanContext();
      ids = { traceId, spanId };
      log.info("inside");
    });
    log.info("outside");
  });
  expect(inside).toMatchObject(ids);
  expect(outside.traceId).toBeUndefined();
});
