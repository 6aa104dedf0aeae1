import type { Group, NestedRow } from "../../model/records/groups.js";
import type { RecordView } from "../../model/records/record-view.js";
import { compareKeys, type Row } from "../../model/records/row.js";
import type { ListState } from "./list-state.js";

/** Folds or unfolds the row's group, if the click was on its name. Returns whether it was. */
export function foldByClick({ view }: ListState, row: NestedRow, target: Element): boolean {
  if (!row.opens || !target.closest(".message, .call-mark")) return false;
  view.setFolded(row, !view.folds.isFolded(row.opens));
  return true;
}

/** → unfolds a group, and then shows the record's details. */
export function openRow(state: ListState, row: NestedRow): void {
  if (row.opens && state.view.folds.isFolded(row.opens)) state.view.setFolded(row, false);
  else state.setExpanded(row, true);
}

/** ← closes the details, then folds a group, and then goes to the header above. */
export function closeRow(state: ListState, row: NestedRow): void {
  const { view } = state;
  const header = view.folds.headersAbove(row).at(-1);
  if (state.expanded.has(row)) state.setExpanded(row, false);
  else if (row.opens && !view.folds.isFolded(row.opens)) view.setFolded(row, true);
  else if (header) state.select(state.geometry.indexOf(header));
}

/** The rows, and in their places the records that are folded away under them. */
export function withFolded({ matches, folds }: RecordView, rows: Row[]): Row[] {
  if (!matches.folded.length) return rows;
  const listed = new Set(rows);
  const verdicts = new Map<Group | undefined, boolean>();
  const held = matches.folded.filter((row: NestedRow) => {
    const isHeld = verdicts.get(row.group) ?? folds.foldedAbove(row).some((header) => listed.has(header));
    verdicts.set(row.group, isHeld);
    // One that lies among neighbours is on show.
    return isHeld && !listed.has(row);
  });
  return rows.concat(held).sort(compareKeys);
}
