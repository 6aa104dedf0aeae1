import { Reading } from "../common/values/read.js";
import type { ReadingQueue } from "../common/values/reading-queue.js";
import { snapshotValues } from "../common/values/snapshot.js";
import type { Values } from "../common/values/types.js";
import { untracked } from "../common/values/untracked.js";
import { hook } from "../core/state.js";
import type { LogRecord } from "../core/types.js";
import { copyRecord } from "./copy.js";
import { handlerQueue } from "./handler-queue.js";
import type { Format } from "./options.js";

type ValuesFormat = (record: LogRecord, values: Values) => string;

/** A registered symbol, so that a handler knows the formats of another copy of the package. */
const FROM_VALUES = Symbol.for("loggrove.format");

/** A format that a built-in handler can hand the values that it waited for. Anyone else gets its line at once. */
export function builtInFormat(write: ValuesFormat): Format {
  const format: Format = (record) => write(record, snapshotValues(new Reading(record, hook).finish()));
  return Object.assign(format, { [FROM_VALUES]: write });
}

export interface LineWriter {
  emit(record: LogRecord): void;
  afterTurns: ReadingQueue["afterTurns"];
}

/** Formats records without subscribing to their values, and passes the lines to `write` in order. */
export function lineWriter(format: Format, write: (line: string, record: LogRecord) => void): LineWriter {
  const queue = handlerQueue();
  const fromValues = (format as { [FROM_VALUES]?: ValuesFormat })[FROM_VALUES];
  const writeLive = (record: LogRecord): boolean => {
    if (!hook.untrack && new Reading(record, hook, { runsCode: false }).isReactive) return false;
    const made = untracked(hook.untrack, () => ({ line: format(record) }));
    if (made) queue.add(() => write(made.line, record));
    return !!made;
  };
  return {
    emit(record) {
      if (fromValues) queue.read(record, (reading) => write(fromValues(record, snapshotValues(reading)), record));
      // The app's own format gets the app's own objects, unless reading them would subscribe.
      else if (!writeLive(record)) queue.read(record, (reading) => write(format(copyRecord(record, reading)), record));
    },
    afterTurns: (next) => queue.afterTurns(next),
  };
}
