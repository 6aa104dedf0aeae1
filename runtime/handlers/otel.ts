import { context } from "@opentelemetry/api";
import { type AnyValue, type LogAttributes, type LoggerProvider, logs } from "@opentelemetry/api-logs";
import { recordQueue } from "../api/record-queue.js";
import { displayName } from "../common/rules/names.js";
import { framesOf } from "../common/stack-frame.js";
import { type Shape, shapeOf } from "../common/values/shape.js";
import { snapshotValues } from "../common/values/snapshot.js";
import { messageText, snapshotText } from "../common/values/text.js";
import type { Snapshot, Values } from "../common/values/types.js";
import { fail } from "../core/checks.js";
import { allowingDateNow } from "../core/clock.js";
import type { Handler } from "../core/types.js";
import { type HandlerOptions, readHandlerOptions } from "./options.js";

export interface OtelOptions extends HandlerOptions {
  /** By default the global provider, whenever it is set. */
  provider?: LoggerProvider | undefined;
}

const API_GLOBALS: unique symbol = Symbol.for("opentelemetry.js.api.1");

/** Where OpenTelemetry's six ranges of four severities begin, as levels, and where the last ends. */
const RANGES = [5, 10, 20, 30, 40, 50, 60];

/**
 * Hands records to the OpenTelemetry Logs API, with the logger's name as the scope, fields as attributes, and the
 * trace context of the call.
 *
 * @example getLogger().addHandler(otelHandler({ provider }));
 */
export function otelHandler(options: OtelOptions = {}): Handler {
  const common = readHandlerOptions(options, "otelHandler", ["provider"]);
  const { provider } = options;
  if (provider !== undefined && typeof provider?.getLogger !== "function") {
    fail(provider, "a LoggerProvider, for provider of otelHandler");
  }
  const current = (): LoggerProvider & { forceFlush?(): unknown } => provider ?? globalProvider();
  const queue = recordQueue();
  return {
    ...common,
    emit(record) {
      const active = context.active();
      queue.read(record, (reading) => {
        const logger = current().getLogger(displayName(record.name));
        const logged = {
          timestamp: new Date(record.time),
          severityNumber: severityOf(record.level),
          severityText: record.levelName,
          ...describeValues(snapshotValues(reading)),
          context: active,
        };
        allowingDateNow(() => logger.emit(logged));
      });
    },
    flush: () => queue.afterTurns(() => current().forceFlush?.()),
  };
}

function describeValues({ args, fields = {}, late }: Values): { body: string; attributes: LogAttributes } {
  const values = [...args, ...(shapeOf(fields).children ?? []).map(([, value]) => value)];
  const [error, ...others] = values.flatMap(errorsIn);
  return {
    body: messageText(args),
    attributes: {
      ...(error && describeException(error, others)),
      ...(late && { "loggrove.late": true }),
      ...(toAnyValue(fields) as LogAttributes),
    },
  };
}

/** From 1.10, `@opentelemetry/api` has a Logs API of its own, whose provider `@opentelemetry/api-logs` does not see. */
function globalProvider(): LoggerProvider {
  // Importing its `logs` would fail to bundle with an older version.
  const registered = (globalThis as { [API_GLOBALS]?: { logs?: LoggerProvider } })[API_GLOBALS];
  return registered?.logs ?? logs.getLoggerProvider();
}

/** A custom level takes its place within the range of the built-in level below it. */
function severityOf(level: number): number {
  const range = RANGES.findLastIndex((start) => start <= level);
  const [start, end] = [RANGES[range], RANGES[range + 1]];
  if (start === undefined) return 1;
  return end === undefined ? 24 : 1 + range * 4 + Math.floor(((level - start) / (end - start)) * 4);
}

function toAnyValue(snapshot: Snapshot): AnyValue {
  if (typeof snapshot !== "object" || !snapshot) return snapshot;
  const { kind, children, more, value } = shapeOf(snapshot);
  if (kind === "undefined" || kind === "instance") return value;
  const cut = more ? [`${more} more`] : [];
  if (children && (kind === "array" || kind === "set")) {
    return [...children.map(([, item]) => toAnyValue(item)), ...cut.map((text) => `… ${text}`)];
  }
  if (!children || kind === "error") return snapshotText(snapshot);
  const entries = children.map(([key, item]) => [snapshotText(key), toAnyValue(item)]);
  return Object.fromEntries([...entries.filter(([, item]) => item !== undefined), ...cut.map((text) => ["…", text])]);
}

interface Found {
  error: Shape;
  name: string;
  message: string;
  /** Whether it lies inside another error. */
  isCause: boolean;
}

function errorsIn(snapshot: Snapshot): Found[] {
  const shape = shapeOf(snapshot);
  const inner = (shape.children ?? []).flatMap(([, value]) => errorsIn(value));
  if (shape.kind !== "error") return inner;
  const { name, message } = snapshot as { name: string; message: string };
  return [{ error: shape, name, message, isCause: false }, ...inner.map((found) => ({ ...found, isCause: true }))];
}

/** The conventions have room for one exception, so its causes and any others follow in its stack trace. */
function describeException(first: Found, others: Found[]): LogAttributes {
  const trace = ({ error }: Found): string => [error.text, ...framesOf(error.stack)].join("\n    ");
  const rest = others.map((found) => `${found.isCause ? "Caused by" : "Also"}: ${trace(found)}`);
  return {
    "exception.type": first.name,
    "exception.message": first.message,
    "exception.stacktrace": [trace(first), ...rest].join("\n"),
  };
}
