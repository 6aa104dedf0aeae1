import { Reading } from "../common/values/read.js";
import { snapshotValues } from "../common/values/snapshot.js";
import type { Values } from "../common/values/types.js";
import { hook } from "../core/current-hook.js";
import type { LogRecord } from "../core/types.js";

/** Turns a record into one line of text, without the line break. */
export type Format = (record: LogRecord) => string;

type ValuesFormat = (record: LogRecord, values: Values) => string;

/** A registered symbol, so that a handler knows the formats of another copy of the package. */
const FROM_VALUES = Symbol.for("loggrove.format");

/** A format that a built-in handler can hand the values that it waited for. Anyone else gets its line at once. */
export function builtInFormat(write: ValuesFormat): Format {
  const format: Format = (record) => write(record, snapshotValues(new Reading(record, hook).finish()));
  return Object.assign(format, { [FROM_VALUES]: write });
}

/** The part of a built-in format that takes values which were read already. The app's own formats have none. */
export function valuesFormatOf(format: Format): ValuesFormat | undefined {
  return (format as { [FROM_VALUES]?: ValuesFormat })[FROM_VALUES];
}
