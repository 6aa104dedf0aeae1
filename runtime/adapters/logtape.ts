import type { Level } from "../common/rules/levels.js";
import { findLevel, METHOD_LEVELS } from "../common/rules/levels.js";
import { checkOptions, fail } from "../core/checks.js";
import { hook } from "../core/current-hook.js";
import { libraryNode } from "./adopt.js";
import { createLibrarySink } from "./library-sink.js";

export interface LogTapeSinkOptions {
  /** Where its loggers start. With LogTape itself at `trace`, rules can then switch on the levels below. */
  level?: Level | undefined;
}

/** What the sink reads of LogTape's record. */
export interface LogTapeRecord {
  readonly category: readonly string[];
  readonly level: string;
  /** Text and values by turns. */
  readonly message: readonly unknown[];
  readonly properties: Record<string, unknown>;
}

/**
 * A LogTape sink that sends records into the tree. The category `["shop", "cart"]` becomes the logger `shop.cart`, and
 * properties become fields.
 *
 * @example
 * await configure({ sinks: { loggrove: logTapeSink() }, loggers: [{ category: [], sinks: ["loggrove"] }] });
 */
export function logTapeSink(options: LogTapeSinkOptions = {}): (record: LogTapeRecord) => void {
  if (["category", "getLogger"].some((key) => key in Object(options))) {
    fail("LogTape", "what logTapeSink takes; write configure({ sinks: { loggrove: logTapeSink() }, … })");
  }
  checkOptions(options, "logTapeSink", ["level"]);
  const sink = createLibrarySink(options.level);
  return ({ category, level, message, properties }) => {
    const number = findLevel(hook.levels, level) ?? METHOD_LEVELS.info;
    sink.take(libraryNode(category.join("."), "logtape"), number, properties, argumentsOf(message));
  };
}

/** A format string and its values, so that objects stay objects. */
function argumentsOf(message: readonly unknown[]): unknown[] {
  if (message.length < 2) return [...message];
  const values: unknown[] = [];
  const format = message.map((part, i) => {
    // Doubling the signs in `%3D` and the like would hide an encoded secret from `redact`.
    if (i % 2 === 0 && !/%\d/.test(`${part}`)) return `${part}`.replaceAll("%", "%%");
    values.push(part);
    return typeof part === "object" ? "%o" : "%s";
  });
  return [format.join(""), ...values];
}
