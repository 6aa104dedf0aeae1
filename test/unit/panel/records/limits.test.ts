import { expect, test, vi } from "vitest";
import { RecordStore, STORE_LIMIT } from "../../../../devtools-panel/model/records/record-store.js";
import { RecordView } from "../../../../devtools-panel/model/records/record-view.js";
import { createMarker } from "../../../../devtools-panel/model/records/row.js";
import { measureVolume } from "../../../../devtools-panel/model/records/volume.js";

const recordOf = (n, json = n % 2 ? "odd" : "even") => ({ order: n, id: n, level: 20, json, text: json });

function fill(store, from, to, size) {
  for (let n = from; n < to; n += size) store.add(Array.from({ length: size }, (_, i) => recordOf(n + i)));
}

test("1,000,000 records fit, and the next one drops the oldest", async () => {
  const store = new RecordStore();
  const view = new RecordView(store);
  const state = () => [store.records.value, store.dropped.value, view.matches.total, view.matches.rows[0].order];
  fill(store, 0, STORE_LIMIT.records, 4000);
  await vi.waitFor(() => expect(state()).toEqual([1_000_000, 0, 1_000_000, 0]), 20_000);
  store.add([recordOf(1_000_000)]);
  await vi.waitFor(() => expect(state()).toEqual([1_000_000, 1, 1_000_000, 1]), 20_000);
});

test.each([
  ["in small batches", 500],
  ["in one batch", 200_000],
])("ten times the limit, %s, leaves the latest records and counts the rest", async (_, size) => {
  const store = new RecordStore({ ...STORE_LIMIT, records: 20_000 });
  const view = new RecordView(store);
  view.setTest((row) => row.json === "odd");
  fill(store, 0, 200_000, size);
  expect([store.rows.length, store.rows[0].order, store.dropped.value]).toEqual([20_000, 180_000, 180_000]);
  const state = () => [view.matches.rows.map((row) => row.order), view.matches.counts, view.hidden];
  await vi.waitFor(() => expect(state()).toEqual([[180_001], [10_000], 10_000]), 20_000);
});

test("large records meet a limit on their text, and clearing starts it afresh", () => {
  const store = new RecordStore({ records: 1000, characters: 1000 });
  for (const _ of [1, 2]) {
    store.clear();
    for (let n = 0; n < 100; n++) store.add([recordOf(n, "x".repeat(50))]);
    expect([store.records.value, store.dropped.value]).toEqual([10, 90]);
  }
});

test("markers alone cannot fill the store without end", () => {
  const store = new RecordStore({ records: 10, characters: Infinity });
  for (let n = 0; n < 100; n++) store.add([createMarker("navigation", "/", n, n)]);
  expect([store.rows.length, store.records.value, store.dropped.value]).toEqual([20, 0, 0]);
});

test.each([0, 1, 117, 1888, 1889, 8.64e15])("the volume counts each record once over a span of %i ms", (span) => {
  const rows = [50, 30, 20, 0].map((level, i) => ({ ...recordOf(15 + (i ? span : 0)), level }));
  const { lanes } = measureVolume([...rows, createMarker("navigation", "/", 0, 15 + span)], 120);
  expect(lanes.map((lane) => [lane.length, lane.reduce((a, b) => a + b)])).toEqual(Array(4).fill([120, 1]));
});
