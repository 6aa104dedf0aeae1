import type { Values } from "../../../runtime/common/values/types.js";
import { plural } from "../../model/common/plural.js";
import { consoleFactsOf } from "../../model/records/console-facts.js";
import { tableOf } from "../../model/records/table.js";
import { messageRuns, type Run } from "./runs.js";

/** A record's line. A table is named by its size and columns, and a call without arguments by its method. */
export function callRuns(values: Values, limit: number): Run[] {
  const { method } = consoleFactsOf(values);
  const table = tableOf(values);
  if (!method || (!table && values.args.length)) return messageRuns(values, limit);
  const columns = table?.columns.length ? `: ${table.columns.join(", ")}` : "";
  const text = table ? `Table of ${plural(table.rows.length + table.moreRows, "row")}${columns}` : `console.${method}`;
  return messageRuns({ ...values, args: [text] }, limit);
}
