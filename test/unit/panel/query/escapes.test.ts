import { createColors } from "picocolors";
import { expect, test } from "vitest";
import { rowAsJson, rowAsText } from "../../../../devtools-panel/model/files/log-export.js";
import { similarTerm } from "../../../../devtools-panel/model/query/narrow.js";
import { proposeShape } from "../../../../devtools-panel/model/shapes/propose.js";
import { row, testOf } from "./rows.js";

const { red, bold } = createColors(true);
const record = row("app", 20, [`\x1b[2Kbuild ${red("failed")} in %s`, bold("two steps"), { state: red("bad") }]);

test.each([
  ['"build failed in two"', true],
  ["/^build failed/", true],
  ["state=bad", true],
  ['like:"*build failed in *"', true],
  ["31m", false],
  ["2K", false],
])("the query %s gives %s", (query, passes) => {
  expect(testOf(query)(record)).toBe(passes);
});

test("text is copied without escape sequences, and JSON with them", () => {
  expect(rowAsText(record)).toMatch(/ app build failed in two steps \{state: "bad"\}$/);
  expect(rowAsText(row("app", 40, [new Error(red("bad"))]))).not.toContain("u001b");
  expect(rowAsJson(record)).toContain("\\u001b[31mfailed");
});

test("a shape has no escape sequence, and still matches its call", () => {
  const shape = proposeShape(record, [record]);
  expect(shape).toBe("*build failed in *");
  expect(testOf(similarTerm(shape))(record)).toBe(true);
});
