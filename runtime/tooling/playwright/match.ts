import { inspect, types } from "node:util";
import { normaliseName, pathOf } from "../../common/rules/names.js";
import { matches } from "../../common/rules/pattern.js";
import { checkOptions, fail, requireLevel } from "../../core/checks.js";
import { hook } from "../../core/current-hook.js";
import type { RecordMatch, RecordPattern, TestRecord } from "./types.js";

export type Matcher = (record: TestRecord) => unknown;

export function compileMatch(match: RecordMatch): Matcher {
  if (types.isAsyncFunction(match)) fail("an async function", "a test of a record, which must answer at once");
  if (typeof match === "function") return match;
  const pattern: RecordPattern = typeof match === "string" || types.isRegExp(match) ? { message: match } : match;
  checkOptions(pattern, "a record's pattern", ["logger", "level", "message"]);
  const { logger = "", level = 0, message = "" } = pattern;
  if (typeof logger !== "string") fail(logger, "a logger name");
  if (typeof message !== "string" && !types.isRegExp(message))
    fail(message, "text or a regular expression, for message");
  const [name, lowest] = [normaliseName(logger), requireLevel(hook.levels, level)];
  return (record) =>
    record.level >= lowest &&
    pathOf(record.name).some((each) => matches(name, each)) &&
    // Unlike `test`, `search` keeps no state in an expression with the `g` flag.
    (typeof message === "string" ? record.message.includes(message) : record.message.search(message) >= 0);
}

export function describeMatch(match: RecordMatch): string {
  return typeof match === "function" ? `${match}`.replace(/\s+/g, " ") : inspect(match, { breakLength: Infinity });
}
