import { plural } from "../../model/common/plural.js";
import type { Context } from "../context.js";
import { menuAt } from "../controls/menu.js";
import { copySpan } from "./copy-rows.js";
import { countSelected } from "./fold-actions.js";
import type { ListState } from "./list-state.js";
import { recordMenu } from "./record-menu.js";

/** Opens the menu of the selected range if the row is in it, or else selects the record and opens its own. */
export function openRowMenu(context: Context, state: ListState, index: number, at: Event | Element): void {
  const { span } = state;
  const row = state.geometry.rows[index];
  if (span && index >= span.first && index < span.end) {
    const detail = plural(countSelected(state, span), "record");
    // Rows may come and go while the menu is open.
    const copying = (format: "text" | "json") => (): unknown =>
      state.span && copySpan(context, state, state.span, format);
    context.menu.value = menuAt(at, "Selected records", [
      [
        { label: "Copy as text", detail, run: copying("text") },
        { label: "Copy as JSON", detail, run: copying("json") },
      ],
    ]);
  } else if (row && !row.marker) {
    state.select(index);
    context.menu.value = menuAt(at, "Record", recordMenu(context, row));
  }
  if (at instanceof Event && context.menu.peek()) at.preventDefault();
}
