import { printRecord } from "../core/console.js";
import type { Handler, LogRecord } from "../core/types.js";
import type { Format } from "../formats/format.js";
import { lineWriter } from "./line-writer.js";
import { type HandlerOptions, readHandlerOptions } from "./options.js";

export interface ConsoleOptions extends HandlerOptions {
  /** Prints this text in place of the coloured name and the live objects. */
  format?: Format | undefined;
}

/**
 * Prints records on the console. Its name is `console` unless you give another, so it replaces the root's own.
 *
 * @example getLogger().addHandler(consoleHandler({ level: "info", format: textFormat() }));
 */
export function consoleHandler(options: ConsoleOptions = {}): Handler {
  const { name = "console", level, filter } = readHandlerOptions(options, "consoleHandler", ["format"]);
  const { format } = options;
  return {
    name,
    level,
    filter,
    emit: format ? lineWriter(format, printLine).emit : printRecord,
  };
}

/** With the console method that `printRecord` would use. */
function printLine(line: string, { level }: LogRecord): void {
  console[level < 30 ? "log" : level < 40 ? "warn" : "error"](line);
}
