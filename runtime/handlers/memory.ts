import { recordQueue } from "../api/record-queue.js";
import type { Level } from "../common/rules/levels.js";
import { fail, requireLevel } from "../core/checks.js";
import { hook } from "../core/current-hook.js";
import { offer } from "../core/dispatch.js";
import { checkHandler } from "../core/logger.js";
import type { Handler, LogRecord } from "../core/types.js";
import { copyRecord } from "../redact/copy.js";
import { checkAmounts, type HandlerOptions, readHandlerOptions } from "./options.js";

export interface MemoryOptions extends HandlerOptions {
  /** How many records to hold; 1,000 by default. Past it the oldest are dropped. */
  capacity?: number | undefined;
  /** Gets what is held when a record at `trigger` or above comes. */
  target?: Handler | undefined;
  /** `error` by default. */
  trigger?: Level | undefined;
}

export interface MemoryHandler extends Handler {
  /** What it holds now, oldest first. */
  readonly records: readonly LogRecord[];
  /** How many records were dropped to make room. */
  readonly dropped: number;
  /** Forgets the records and the count. */
  clear(): void;
}

/**
 * Holds the latest records: as a list for tests, or to pass on to `target` only when something goes wrong.
 *
 * @example getLogger().addHandler(memoryHandler({ target: httpHandler({ url: "/logs" }), trigger: "error" }));
 */
export function memoryHandler(options: MemoryOptions = {}): MemoryHandler {
  const common = readHandlerOptions(options, "memoryHandler", ["capacity", "target", "trigger"]);
  const { capacity = 1000, target } = options;
  checkAmounts({ capacity }, "memoryHandler", 1);
  const trigger = requireLevel(hook.levels, options.trigger ?? "error");
  if (target !== undefined) checkHandler(target);
  else if (options.trigger !== undefined) fail("trigger", "possible without a target to pass records to");

  const records: LogRecord[] = [];
  const queue = recordQueue({ isForCopy: true });
  const hold = (record: LogRecord): void => {
    if (records.push(record) <= capacity) return;
    records.shift();
    handler.dropped++;
  };
  const pass = (record: LogRecord): void => {
    for (const held of [...records.splice(0), record]) offer(target as Handler, held);
  };
  const handler = {
    ...common,
    records,
    dropped: 0,
    emit(record: LogRecord): void {
      const isTrigger = record.level >= trigger;
      if (!target) hold(record);
      else if (isTrigger && !queue.isWaiting) pass(record);
      // The target sees such a record late, when the app may have changed its objects.
      else queue.read(record, (reading) => (isTrigger ? pass : hold)(copyRecord(record, reading)));
    },
    flush: () => queue.afterTurns(() => target?.flush?.()),
    clear(): void {
      queue.add(() => {
        records.length = handler.dropped = 0;
      });
    },
  };
  return handler;
}
