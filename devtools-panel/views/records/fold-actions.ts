import type { Group, NestedRow } from "../../model/records/groups.js";
import type { RecordView } from "../../model/records/record-view.js";
import { compareKeys, type Row } from "../../model/records/row.js";
import { countRecords, type Span } from "../../model/records/row-range.js";
import type { ListState } from "./list-state.js";

/** The group that the row can fold. A header that shows only as a neighbour has nothing nested below it. */
export function foldableGroup({ neighbours }: ListState, row: NestedRow): Group | undefined {
  return neighbours.around.extra.has(row) ? undefined : row.opens;
}

/** Folds or unfolds the row's group, if the click was on its name. Returns whether it was. */
export function foldByClick(state: ListState, row: NestedRow, target: Element): boolean {
  const group = foldableGroup(state, row);
  if (!group || !target.closest(".message, .call-mark")) return false;
  state.view.setFolded(row, !state.view.folds.isFolded(group));
  return true;
}

/** → unfolds a group, and then shows the record's details. */
export function openRow(state: ListState, row: NestedRow): void {
  const group = foldableGroup(state, row);
  if (group && state.view.folds.isFolded(group)) state.view.setFolded(row, false);
  else state.setExpanded(row, true);
}

/** ← closes the details, then folds a group, and then goes to the header above. */
export function closeRow(state: ListState, row: NestedRow): void {
  const { view } = state;
  const group = foldableGroup(state, row);
  const header = view.folds.headersAbove(row).at(-1);
  if (state.expanded.has(row)) state.setExpanded(row, false);
  else if (group && !view.folds.isFolded(group)) view.setFolded(row, true);
  else if (header) state.select(state.geometry.indexOf(header));
}

/** The records that are folded away under the headers from one row on show to another. */
function foldedUnder({ matches, folds }: RecordView, first: Row, last: Row): Row[] {
  const isAmong = (header: Row): boolean => compareKeys(header, first) >= 0 && compareKeys(header, last) <= 0;
  let group: Group | undefined;
  let isHeld = false;
  return matches.folded.filter((row: NestedRow) => {
    if (row.group !== group) isHeld = folds.foldedAbove(row).slice(0, 1).some(isAmong);
    group = row.group;
    return isHeld;
  });
}

/** The rows, and in their places the records that are folded away under them. */
export function withFolded(view: RecordView, rows: Row[]): Row[] {
  const held = rows.length ? foldedUnder(view, rows[0] as Row, rows.at(-1) as Row) : [];
  return held.length ? rows.concat(held).sort(compareKeys) : rows;
}

/** How many records a copy of the span would have. */
export function countSelected({ view, shown }: ListState, span: Span): number {
  const held = foldedUnder(view, shown.rows[span.first] as Row, shown.rows[span.end - 1] as Row);
  return countRecords(span, shown) + held.length;
}
