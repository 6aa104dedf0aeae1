import type { Side } from "../../model/records/neighbours.js";
import type { Row } from "../../model/records/row.js";
import type { Context } from "../context.js";
import type { MenuItem } from "../controls/menu.js";
import type { ListState } from "./list-state.js";

/** Shows the hidden records around the row, or more of them. */
export function showNeighbours(
  { message }: Context,
  state: ListState,
  row: Row,
  sides: Side[] = ["before", "after"],
): void {
  const { neighbours, log, view } = state;
  const { count } = neighbours.around;
  state.position.keepStill(row);
  const isFirst = !neighbours.covers(row, log);
  neighbours.widen(row, sides, log);
  if (neighbours.addTo(view.matches, view.revision.peek(), log).count === count) {
    message.value = { text: `No ${isFirst ? "" : "more "}records are hidden near this one.` };
    if (isFirst) neighbours.putAway(row, log);
  }
}

export function hideNeighbours(state: ListState, row: Row): void {
  const chosen = state.neighbours.putAway(row, state.log);
  if (!chosen) return;
  // The row is about to go, so the selection returns to the record that it was shown for.
  const kept = state.neighbours.around.extra.has(row) ? chosen : row;
  if (kept !== row) state.select(state.geometry.indexOf(kept));
  state.position.keepStill(kept);
}

export function hideAllNeighbours(state: ListState): void {
  const { selected } = state;
  if (selected) hideNeighbours(state, selected);
  state.neighbours.forget();
  state.changed();
}

export function neighbourItems(context: Context, row: Row): MenuItem[] {
  const state = context.list.peek();
  if (!state) return [];
  const show = (): void => showNeighbours(context, state, row);
  if (!state.neighbours.covers(row, state.log))
    return state.view.hidden > 0 ? [{ label: "Show neighbours", run: show }] : [];
  return [
    { label: "Show more neighbours", run: show },
    { label: "Hide neighbours", run: () => hideNeighbours(state, row) },
  ];
}
