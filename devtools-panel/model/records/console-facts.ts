import { isJsonObject } from "../../../runtime/common/json.js";
import { type ConsoleFacts, MAX_GROUP_DEPTH } from "../../../runtime/common/values/console-facts.js";

const METHODS: unknown[] = ["group", "groupCollapsed", "table", "trace"];
const NONE: ConsoleFacts = Object.freeze({});

/** The facts in a record's values. They come from a page or a file, so a member that makes no sense is left out. */
export function consoleFactsOf({ console: given }: { console?: unknown }): ConsoleFacts {
  if (!isJsonObject(given)) return NONE;
  const { method, groups, opens, columns, stack, cut, repeat } = given;
  const path = Array.isArray(groups) ? groups.slice(0, MAX_GROUP_DEPTH).filter(Number.isSafeInteger) : [];
  const isHeader = method === "group" || method === "groupCollapsed";
  return {
    method: METHODS.includes(method) ? (method as ConsoleFacts["method"]) : undefined,
    groups: path.length ? path : undefined,
    opens: isHeader && path.length < MAX_GROUP_DEPTH && Number.isSafeInteger(opens) ? (opens as number) : undefined,
    columns: Array.isArray(columns) ? columns.filter((name) => typeof name === "string") : undefined,
    stack: typeof stack === "string" ? stack : undefined,
    cut: cut === true || undefined,
    repeat: repeat === true || undefined,
  };
}
