import { formatCount, plural } from "../../model/common/plural.js";
import { COPY_LIMIT, lineOf, writeLines } from "../../model/files/copy-text.js";
import { exportRows, rowAsJson } from "../../model/files/log-export.js";
import type { RecordRow, Row } from "../../model/records/row.js";
import { listRows, type Span } from "../../model/records/row-range.js";
import type { Context } from "../context.js";
import { copy, download, fileNameFrom } from "../transfer.js";
import { withFolded } from "./fold-actions.js";
import type { ListState } from "./list-state.js";

export type Format = "text" | "json";

/** Copies one record in full, and says so if its row stands for more. */
export function copyRecord(context: Context, row: RecordRow, write: (row: RecordRow) => string): void {
  const state = context.list.peek();
  const count = state?.shown.counts[state.geometry.indexOf(row)] ?? 1;
  copy(context, write(row), count > 1 ? `the first of ${formatCount(count)} identical records` : "the record");
}

/** Copies the span with its repeats and what its folded groups hold, as lines of text or as a JSON array. */
export async function copySpan(context: Context, state: ListState, span: Span, format: Format): Promise<void> {
  const { message, panel } = context;
  if (panel.view.peek().isSearching) {
    message.value = { text: "Nothing was copied, because the query is still running. Try again in a moment." };
    return;
  }
  const rows = withFolded(state.view, listRows(span, state.shown, panel.store.peek().rows));
  const records = rows.filter((row) => !row.marker);
  const markers = rows.length - records.length;
  const what = describe(records.length, markers, format);
  const refuse = (limit: string): void => {
    message.value = {
      text: `Nothing was copied. The limit is ${limit}, but you can export these ${plural(records.length, "record")}.`,
      isError: true,
      actions: [{ label: "Export", run: () => save(context, format === "json" ? records : rows, format, what) }],
    };
  };
  if (records.length > COPY_LIMIT.records) return refuse(plural(COPY_LIMIT.records, "record"));

  message.value = { text: `Copying ${plural(records.length, "record")}…` };
  const lines = await (format === "json" ? writeLines(records, rowAsJson) : writeLines(rows, lineOf));
  if (!lines) return refuse(plural(COPY_LIMIT.characters, "character"));
  const text = format === "json" ? `[\n${lines.join(",\n")}\n]` : lines.join("\n");
  const run = (): unknown => copy(context, text, what);
  // A browser allows copying for only a few seconds after a key or a click.
  if (navigator.userActivation?.isActive !== false) run();
  else message.value = { text: `Ready to copy ${what}.`, actions: [{ label: "Copy", run }] };
}

function describe(records: number, markers: number, format: Format): string {
  if (!markers) return plural(records, "record");
  return `${plural(records, "record")}${format === "json" ? ", without" : " and"} ${plural(markers, "marker")}`;
}

async function save({ message, panel }: Context, rows: Row[], format: Format, what: string): Promise<void> {
  const name = `loggrove-${fileNameFrom(panel.origin.peek().name)}.${format === "json" ? "jsonl" : "log"}`;
  message.value = { text: `Exporting ${what}…` };
  download(name, await (format === "json" ? exportRows(rows as RecordRow[], rowAsJson) : exportRows(rows, lineOf)));
  message.value = { text: `Exported ${what}.` };
}
