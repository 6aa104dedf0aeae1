import { expect, test } from "vitest";
import { Matches } from "../../../../devtools-panel/model/records/matches.js";
import { ListState } from "../../../../devtools-panel/views/records/list-state.js";

const VIEWPORT = 200;
const rowsAt = (...orders) => orders.map((order) => ({ order, id: order, text: "", json: `${order}` }));
const upTo = (count) => rowsAt(...Array(count).keys());

/** Lays the rows out, and gives the row's distance from the top of the viewport. */
function placeOf(state, rows, row) {
  const sorted = rows.toSorted((a, b) => a.order - b.order);
  const matches = Object.assign(new Matches(), { rows: sorted, counts: sorted.map(() => 1) });
  const { scrollTop, scrollHeight } = state.layOut(matches, VIEWPORT);
  expect(scrollTop).toBeLessThanOrEqual(Math.max(0, scrollHeight - VIEWPORT));
  return state.geometry.topOf(sorted.indexOf(row)) - scrollTop;
}

test.each([
  ["a long list", 100, 95, 100],
  ["a list that does not fill the viewport", 3, 2, 40],
])("in %s, a row keeps its place while rows come and go above it", (_, length, index, place) => {
  const state = new ListState();
  const rows = upTo(length);
  const row = rows[index];
  expect(placeOf(state, rows, row)).toBe(place);
  state.position.keepStill(row);
  expect(placeOf(state, [...rows, ...rowsAt(index - 0.5, index - 0.4, index - 0.3)], row)).toBe(place);
  expect(placeOf(state, rows, row)).toBe(place);
});

test("the selected row keeps its place without being asked", () => {
  const state = new ListState();
  const rows = upTo(100);
  placeOf(state, rows, rows[95]);
  state.select(95);
  expect(placeOf(state, [...rows, ...rowsAt(94.5)], rows[95])).toBe(100);
});

test("rows that were pushed out of a short list are counted, and can be brought in", () => {
  const state = new ListState();
  const [row] = rowsAt(5);
  placeOf(state, [row], row);
  state.position.keepStill(row);
  const rows = [...upTo(3), row];
  expect([placeOf(state, rows, row), state.position.pushedOut]).toEqual([0, 3]);
  state.position.fillRoom();
  expect([placeOf(state, rows, row), state.position.pushedOut]).toEqual([60, 0]);
});
