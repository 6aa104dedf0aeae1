import { OTLPLogExporter } from "@opentelemetry/exporter-logs-otlp-http";
import { BatchLogRecordProcessor, LoggerProvider } from "@opentelemetry/sdk-logs";
import { startReceiver } from "./receiver.js";

function decode(value) {
  if (value.kvlistValue) return decodeAll(value.kvlistValue.values);
  return value.arrayValue ? value.arrayValue.values.map(decode) : Object.values(value)[0];
}

function decodeAll(pairs = []) {
  return Object.fromEntries(pairs.map(({ key, value }) => [key, decode(value)]));
}

/** The real SDK and OTLP exporter, and the records that reach a local receiver. */
export async function startCollector(options = {}) {
  const { url, requests } = await startReceiver();
  const exporter = new OTLPLogExporter({ url });
  const provider = new LoggerProvider({ processors: [new BatchLogRecordProcessor({ exporter, ...options })] });
  const received = () =>
    requests
      .flatMap(({ body }) => JSON.parse(body).resourceLogs)
      .flatMap(({ scopeLogs }) => scopeLogs)
      .flatMap(({ scope, logRecords }) => logRecords.map((record) => ({ ...record, scope: scope.name })))
      .map((record) => ({ ...record, body: decode(record.body), attributes: decodeAll(record.attributes) }));
  return { provider, received };
}
