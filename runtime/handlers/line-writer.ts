import { recordQueue } from "../api/record-queue.js";
import { Reading } from "../common/values/read.js";
import type { ReadingQueue } from "../common/values/reading-queue.js";
import { snapshotValues } from "../common/values/snapshot.js";
import { untracked } from "../common/values/untracked.js";
import { hook } from "../core/current-hook.js";
import type { LogRecord } from "../core/types.js";
import type { Format } from "../formats/format.js";
import { valuesFormatOf } from "../formats/format.js";
import { copyRecord } from "../redact/copy.js";

export interface LineWriter {
  emit(record: LogRecord): void;
  afterTurns: ReadingQueue["afterTurns"];
}

/** Formats records without subscribing to their values, and passes the lines to `write` in order. */
export function lineWriter(format: Format, write: (line: string, record: LogRecord) => void): LineWriter {
  const fromValues = valuesFormatOf(format);
  const queue = recordQueue({ isForCopy: !fromValues });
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
