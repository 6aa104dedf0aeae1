import { signal } from "@preact/signals";
import { expect, onTestFinished, test } from "vitest";
import { Filter } from "../../../../devtools-panel/model/filter.js";
import { Origin } from "../../../../devtools-panel/model/origin/origin.js";
import { RecordStore } from "../../../../devtools-panel/model/records/record-store.js";
import { RecordView } from "../../../../devtools-panel/model/records/record-view.js";
import { recordMenu } from "../../../../devtools-panel/views/records/record-menu.js";
import { NOW, row } from "./rows.js";

const ROWS = [
  row("shop.cart", 30, ["slow add"]),
  row("shop.cart", 20, ["quick add"]),
  row("shop.pay", 30, ["slow pay"]),
  row("api", 30, ["slow call"]),
];

/** Types the queries in turn, and then picks the item from the record's menu. */
function pick(queries, label, record = ROWS[0]) {
  const imported = signal(undefined);
  const view = signal(new RecordView(new RecordStore()));
  const filter = new Filter({ liveOrigin: signal(new Origin("")), imported, view });
  onTestFinished(filter.start());
  for (const query of queries) filter.setText(query);
  const items = recordMenu(
    {
      panel: { originOf() {}, filter, imported, store: signal({ rows: [...ROWS, record] }), host: {} },
      list: signal(undefined),
    },
    record,
  ).flat();
  items.find((item) => item?.label === label).run();
  expect(filter.error.value).toBeUndefined();
  return { text: filter.text.value, passes: filter.query.value.testAt(NOW) };
}

test.each([
  ["logger:shop", "logger:shop.cart", 2],
  ["logger:shop slow logger:api", "slow logger:shop.cart", 1],
  ['(LOGGER:"shop") level:warn', "level:warn logger:shop.cart", 1],
  ["logger:shop | logger:api", "logger:shop.cart", 2],
  ["logger:** -quick", "-quick logger:shop.cart", 1],
  ["logger:api | slow", "logger:api | slow logger:shop.cart", 1],
  ["logger:shop.cart", "logger:shop.cart", 2],
])("under the query %s, filtering to a logger narrows to it", (query, expected, count) => {
  const { text, passes } = pick([query], "Filter to this logger");
  expect([text, ROWS.filter(passes)]).toEqual([expected, ROWS.slice(0, count)]);
});

test.each(["slow |", 'slow "', "slow (", "slow -", "slow level:"])("a half-typed %s is narrowed as shown", (query) => {
  expect(ROWS.filter(pick(["slow", query], "Filter to this logger").passes)).toEqual([ROWS[0]]);
  expect(ROWS.filter(pick(["slow", query], "Hide this logger").passes)).toEqual(ROWS.slice(2));
});

test.each([
  [["%cpolled %d times in all", "color: red", 3], 'like:"polled * times in all"'],
  [["100%% of %s", "it"], expect.stringMatching(/^like:/)],
  [["disk at 90%ful"], expect.stringMatching(/^like:"disk at /)],
  [["%s is no format here"], 'like:"%s is no format here"'],
  [["%s", "only an argument"], expect.stringContaining("only an argument")],
  [["saved", { id: "a long value" }], 'like:"saved"'],
  [[{ id: 7, state: "saved" }], '", state: \\"saved\\"}"'],
])("showing messages similar to %j keeps that record, and no other", (args, expected) => {
  const record = row("shop", 30, args);
  const { text, passes } = pick([], "Show similar messages", record);
  expect([text, [...ROWS, record].filter(passes)]).toEqual([expected, [record]]);
});
