import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { exportRows, rowAsJson, rowAsText } from "../../../../devtools-panel/model/files/log-export.js";
import { importLog } from "../../../../devtools-panel/model/files/log-import.js";
import { jsonFormat } from "../../../../runtime/index.js";
import { name, SEEDED, text } from "../saved/arbitraries.js";
import { AS_SAVED } from "./as-saved.js";

const fixture = (file) => readFileSync(new URL(`../../../fixtures/format-1/${file}`, import.meta.url), "utf8");
const sample = fixture("log.jsonl");
const read = (...parts) => importLog(new File(parts, "bug.jsonl"));
const again = async (...parts) => (await read(...parts)).store.rows.map((row) => `${rowAsJson(row)}\n`).join("");
const line = (members) =>
  `${JSON.stringify({ time: "2026-03-01T12:00:00Z", level: 30, name: "a", args: ["hi"], ...members })}\n`;

test.each(["log.jsonl", "store-log.jsonl"])("%s, of format 1, is read whole", async (file) => {
  const parse = (log) =>
    log
      .trim()
      .split("\n")
      .map((each) => JSON.parse(each));
  expect(parse(await again(fixture(file)))).toEqual(parse(fixture(file)));
});

test.each(AS_SAVED)("a log reads the same %s", async (_, save) => {
  expect(save(sample)).not.toEqual(sample);
  expect(await again(save(sample))).toBe(await again(sample));
});

test("the mark of values that were read later, and an instance, outlast an import and an export", async () => {
  const args = [{ $type: "instance", name: "Money", value: "1.50" }];
  const lines = (await again(line({ args, late: true }), line({ late: "no" }))).trim().split("\n");
  const [marked, plain] = lines.map((each) => JSON.parse(each));
  expect([marked.late, marked.args, marked.message, "late" in plain]).toEqual([true, args, 'Money("1.50")', false]);
});

test("what is known of a rewound call or a console call outlasts an import and an export", async () => {
  const marks = { rewound: true, unfiltered: true, console: { method: "table", columns: ["sku"] } };
  const record = JSON.parse(await again(line(marks)));
  expect([record, record.fields]).toEqual([expect.objectContaining(marks), {}]);
});

test("levels may be names, times may have any zone, and joined files may each have a mark", async () => {
  const { store } = await read(
    `\ufeff${line({ level: " Warning " })}`,
    `\ufeff${line({ level: undefined, levelName: "WARN", time: "2026-03-01 13:00:00+01:00" })}`,
    line({ time: Date.UTC(2026, 2, 1, 12), args: undefined, message: "hi" }),
  );
  expect(store.rows.map(rowAsText)).toEqual(Array(3).fill("2026-03-01T12:00:00.000Z warn  a hi"));
});

test.each(["utf8", "utf16le"])("a log in %s that is cut at any byte loads the rest and says so", async (encoding) => {
  const [first, last] = [line({}), line({ args: ["é😀"] }).trim()].map((each) => Buffer.from(each, encoding));
  for (let length = 2; length < last.length; length++) {
    const { store, cutLine } = await read(first, last.subarray(0, length));
    expect([store.rows.length, cutLine]).toEqual([1, 2]);
  }
});

test("a character or a CRLF may straddle two chunks", async () => {
  const tail = line({ args: ["😀"] }).replace("\n", "\r\n");
  for (let shift = 1; shift < 12; shift++) {
    const padding = " ".repeat(2 ** 20 - Buffer.byteLength(tail) + shift);
    expect(await again(padding, tail)).toContain('["😀"]');
    await expect(read(padding, tail, line({ name: 7 }))).rejects.toThrow("line 2:");
  }
});

test.each([
  [line({ version: 2 }), "it is in format 2, from a newer Loggrove"],
  ['{"version":1,"presets":[]}', "this is a preset file"],
  [line({ time: undefined }), "“time” is missing"],
  ...["2026-03-01T12:00:00", "01/03/2026", "2026-02-30T12:00:00Z", 1_772_366_400].map((time) => [
    line({ time }),
    "“time” must be a time with its zone",
  ]),
  [line({ level: "constructor" }), "“level” must be a number or a level's name, not “constructor”"],
  [line({ name: 7 }), "“name” must be text"],
  [line({ args: "hi" }), "“args” must be a list"],
  [line({ fields: [] }), "“fields” must be an object, not a list"],
  [line({}).replace('"hi"', "[".repeat(1e5) + "]".repeat(1e5)), "its values are nested too deeply"],
  [line({ args: ["x".repeat(8 * 2 ** 20)] }), "a line holds at most 8 MB"],
  [Buffer.from(line({ name: "größe" }), "latin1"), "this is not UTF-8 or UTF-16 text"],
])("what is wrong is told with its file, line and cause (%#)", async (content, cause) => {
  await expect(read(line({}), "\n", content)).rejects.toThrow(`bug.jsonl, line 3: ${cause}`);
});

test("a file without records is refused", async () => {
  await expect(read("\n")).rejects.toThrow("bug.jsonl: it holds no records.");
  await expect(read("\nhello\n")).rejects.toThrow("bug.jsonl, line 2: this is not valid JSON, and no other line");
  await expect(read("[]\n")).rejects.toThrow("bug.jsonl, line 1: a list is not a record, and nor is any other line");
  await expect(read('{"name":"shop"}')).rejects.toThrow("bug.jsonl, line 1: “level” is missing");
  await expect(read('{"version":2,"t":0}')).rejects.toThrow("bug.jsonl, line 1: it is in format 2");
});

test("any records come back from an import and an export as they were, and none forges a line of text", async () => {
  const value = fc.anything({
    key: text,
    maxDepth: 2,
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withTypedArray: true,
  });
  const record = fc.record({
    time: fc.integer({ min: 0, max: 8.64e15 }),
    level: fc.constantFrom([10, "debug"], [15, "verbose"], [25, "25"], [50, "critical"]),
    name,
    args: fc.array(
      fc.oneof(
        text,
        value,
        text.map((message) => new Error(message, { cause: new Error(message) })),
      ),
      { maxLength: 3 },
    ),
    fields: fc.dictionary(text, value, { maxKeys: 2 }),
  });
  const check = async (records) => {
    const log = records.map(
      ({ level: [level, levelName], ...rest }) => `${jsonFormat()({ ...rest, level, levelName })}\n`,
    );
    const { rows } = (await read(...log)).store;
    expect(await (await exportRows(rows, rowAsJson)).text()).toBe(log.join(""));
    const written = await (await exportRows(rows, rowAsText)).text();
    expect(written.match(/^\S/gm)).toHaveLength(records.length);
    expect(written.replace(/[\n\t]/g, "")).not.toMatch(/\p{Cc}/u);
  };
  await fc.assert(fc.asyncProperty(fc.array(record, { minLength: 1, maxLength: 4 }), check), SEEDED);
});
