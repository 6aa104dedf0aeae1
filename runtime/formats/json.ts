import { toJsonLine } from "../common/values/json-line.js";
import { fail } from "../core/checks.js";
import type { Format } from "./format.js";
import { builtInFormat } from "./format.js";

/**
 * Writes each record as one line of JSON, in the log format that the panel imports.
 *
 * @example consoleHandler({ format: jsonFormat() });
 */
export function jsonFormat(): Format {
  // biome-ignore lint/complexity/noArguments: a parameter would show in the public type
  if (arguments.length) fail(arguments[0], "expected; write format: jsonFormat(), with the parentheses");
  return builtInFormat(({ time, level, levelName, name }, values) =>
    toJsonLine({ time, level, levelName, name }, values),
  );
}
