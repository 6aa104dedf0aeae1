import { expect, test } from "vitest";
import { sortRows, tableOf } from "../../../../devtools-panel/model/records/table.js";
import { Reading } from "../../../../runtime/common/values/read.js";
import { snapshotValues } from "../../../../runtime/common/values/snapshot.js";
import { snapshotText } from "../../../../runtime/common/values/text.js";
import { copyValues } from "../../../../runtime/redact/copy.js";
import { createSecrets } from "../../../../runtime/redact/secrets.js";

function table(data, columns?) {
  const values = snapshotValues(new Reading({ args: [data], fields: {} }, { running: [] }));
  return tableOf({ ...values, console: { method: "table", columns } });
}

const lineOf = ({ key, cells }) =>
  [key, ...cells].map((cell) => (cell === undefined ? "" : snapshotText(cell))).join("|");

test.each([
  ["an array of objects", [{ a: 1 }, { b: null, a: undefined }], undefined, ["a|b", "0|1|", "1|undefined|null"]],
  ["chosen columns", [{ a: 1, b: 2, c: 3 }], ["c", "none", "a", "c"], ["c|none|a", "0|3||1"]],
  ["an object of objects", { ann: { age: 3 }, bo: { age: 4 } }, undefined, ["age", "ann|3", "bo|4"]],
  ["an array of arrays", [[1, 2], [3]], ["1"], ["1", "0|2", "1|"]],
  ["primitives among objects", ["x", { a: 1 }], undefined, ["a|(value)", "0||x", "1|1|"]],
  [
    "a map",
    new Map<unknown, unknown>([
      [{ id: 1 }, { a: 1 }],
      ["k", 2],
    ]),
    undefined,
    ["a|(value)", "{id: 1}|1|", "k||2"],
  ],
  ["a set", new Set(["x"]), undefined, ["(value)", "0|x"]],
  ["a typed array", new Uint8Array([7]), undefined, ["(value)", "0|7"]],
  ["nothing", [], undefined, [""]],
  ["a column that redaction masked", [{ a: 1, b: 2 }], ["a", "[redacted]"], ["a|[redacted]", "0|1|"]],
])("a table of %s", (_what, data, columns, expected) => {
  const made = table(data, columns);
  expect([made.columns.join("|"), ...made.rows.map(lineOf)]).toEqual(expected);
});

test("what a limit cuts is counted, and a cell that may have been cut does not look empty", () => {
  const wide = Object.fromEntries(Array.from({ length: 1001 }, (_, i) => [`c${i}`, i]));
  expect(table(Array(1200).fill(1))).toMatchObject({ rows: { length: 1000 }, moreRows: 200 });
  expect(table([wide])).toMatchObject({ columns: { length: 20 }, moreColumns: 980 });
  expect(table([wide], ["c1", "c1000"]).rows.map(lineOf)).toEqual(["0|1|[Cut]"]);
});

test.each([
  ["array", Array(1200).fill(1)],
  ["object", { ...Array(1200).fill(1) }],
  ["map", new Map(Array(1200).fill(1).entries())],
])("the cut in a redacted %s is no row", (_kind, data) => {
  const secrets = createSecrets(["token"], []);
  const { args } = copyValues(new Reading({ args: [data], fields: {} }, { running: [] }, { isForCopy: true }), secrets);
  expect(table(args[0])).toMatchObject({ rows: { length: 999 }, moreRows: 201 });
});

test("sorting goes by number, then by text, and leaves empty cells last", () => {
  const { rows } = table([{ a: "b10" }, {}, { a: 10 }, { a: "b9" }, { a: -2.5 }]);
  const orders = [1, -1].map((direction) => sortRows(rows, 0, direction).map(({ key }) => key));
  expect(orders).toEqual([
    [4, 2, 3, 0, 1],
    [0, 3, 2, 4, 1],
  ]);
});
