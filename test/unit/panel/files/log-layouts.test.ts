import { readFileSync } from "node:fs";
import { constants, gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { measureJson } from "../../../../devtools-panel/model/files/json-extent.js";
import { importLog } from "../../../../devtools-panel/model/files/log-import.js";
import { LogSplitter } from "../../../../devtools-panel/model/files/log-splitter.js";
import { isPresetFile } from "../../../../devtools-panel/model/files/preset-file.js";
import { parseJson } from "../../../../runtime/common/json.js";
import { SEEDED } from "../saved/arbitraries.js";
import { AS_SAVED } from "./as-saved.js";
import { opened } from "./opened.js";

const fixture = (file) => readFileSync(new URL(`../../../fixtures/format-1/${file}`, import.meta.url), "utf8");
const sample = fixture("log.jsonl");
const parsed = sample.trim().split("\n").map(parseJson);
const line = (text) => `${JSON.stringify({ time: "2026-03-01T12:00:00Z", level: 30, name: "a", args: [text] })}\n`;
const indented = (value, indent = 2) => JSON.stringify(value, null, indent);

const LAYOUTS = Object.entries({
  "a list on one line": JSON.stringify(parsed),
  "an indented list": indented(parsed),
  "a list with a record on each line": `[\n${sample.trim().replaceAll("\n", ",\n")},\n]\n`,
  "two lists": `${JSON.stringify(parsed.slice(0, 2))}\n${JSON.stringify(parsed.slice(2))}`,
  "indented records": parsed.map((record) => `${indented(record)}\n`).join(""),
  "records indented with tabs": parsed.map((record) => indented(record, "\t")).join("\n"),
  "records with nothing between them": sample.replaceAll("\n", ""),
  "records with commas": sample.replaceAll("\n", ",\n"),
});

test.each(LAYOUTS)("%s reads as the lines do, however it is saved or packed", async (_, text) => {
  const { records } = await opened(sample);
  for (const content of [text, gzipSync(text), ...AS_SAVED.map(([, save]) => save(text))]) {
    expect(await opened(content)).toMatchObject({
      records,
      notice: "Showing app.log. It has 5 records from Loggrove.",
    });
  }
});

const NOISY = `
> shop@1.0.0 start
[nodemon] starting
${line("one")}TypeError: no socket
    at connect (/app/db.js:3:9)
{
  code: 'E1'
}
{"a":
${line("two")}[1]
{"port":3000}
${line("three")}`;

test("other lines are counted, and stay in their places", async () => {
  const { column, notice, levelNotice } = await opened(NOISY);
  expect(column("message")).toEqual(
    NOISY.trim()
      .split("\n")
      .map((each) => parseJson(each)?.args?.[0] ?? each),
  );
  expect(column("name").filter((name) => name === "(other lines)")).toHaveLength(10);
  expect(column("time").filter(Number.isNaN)).toHaveLength(10);
  expect([notice, levelNotice]).toEqual([
    "Showing app.log. Line 7 is not valid JSON, like 1 later line, and is shown as text. It has 3 records from Loggrove, and 10 other lines.",
    "",
  ]);
});

test("a record may be coloured", async () => {
  const { column } = await opened(`\x1b[32m${line("one").trim()}\x1b[0m\n`);
  expect([column("levelName"), column("message")]).toEqual([["warn"], ["one"]]);
});

test("lines before the first time do not stretch the timeline", async () => {
  const { store } = await opened(NOISY);
  expect(new Set(store.rows.map(({ order }) => order))).toEqual(new Set([Date.UTC(2026, 2, 1, 12)]));
});

test("where the chunks end makes no difference", () => {
  const split = (chunks) => {
    const splitter = new LogSplitter("app.log");
    return [...chunks, undefined].flatMap((chunk) => [...splitter.take(chunk)]);
  };
  const texts = fc.constantFrom(NOISY, ...LAYOUTS.map(([, text]) => text));
  const check = (text, size) => {
    expect(split(text.match(new RegExp(`.{1,${size}}`, "gs")))).toEqual(split([text]));
  };
  fc.assert(fc.property(texts, fc.integer({ min: 1, max: 60 }), check), SEEDED);
});

test.each(['{"level":30,"msg":oops}', '{"level":30,}\n', "{level:30}", '{"level":30,"msg":"no end\n', '{"a":1]'])(
  "the last line %j is invalid, and not cut off",
  async (last) => {
    const { notice, column, cutLine } = await opened([line("one"), last]);
    expect([cutLine, column("message")]).toEqual([undefined, ["one", last.trim()]]);
    expect(notice).toContain("Line 2 is not valid JSON, and is shown as text.");
  },
);

test.each(LAYOUTS.slice(0, 2))("%s that is cut anywhere loads the whole records, and says so", async (_, text) => {
  for (let length = text.indexOf("verbose"); length < text.length; length += 37) {
    const { summary, notice } = await opened(text.slice(0, length));
    expect([summary.records > 0, summary.otherLines, notice]).toEqual([true, 0, expect.stringContaining("cut off")]);
  }
});

test("an indented record that ends after a whole line is cut off", async () => {
  const { notice } = await opened([line("one"), '{\n  "level": 30,\n']);
  expect(notice).toContain("It is cut off in the record on line 2, and the rest is missing.");
});

test("JSON is measured as JSON.parse reads it, and each start of it is unfinished", () => {
  const json = fc.array(fc.jsonValue({ maxDepth: 3 })).map((value) => indented(value, 1));
  const check = (text, place, character) => {
    const at = place % text.length;
    expect(measureJson(`${text} x`, 0)).toEqual({ outcome: "whole", end: text.length });
    expect(measureJson(text.slice(0, at), 0).outcome).toBe("unfinished");
    const changed = `${text.slice(0, at)}${character}${text.slice(at + 1)} `;
    const { outcome, end } = measureJson(changed, 0);
    expect(outcome === "whole" && !changed.slice(end).trim()).toBe(parseJson(changed) !== undefined);
  };
  fc.assert(fc.property(json, fc.nat(), fc.constantFrom(...'{}[]",:\\e0-. x\n'), check), { ...SEEDED, numRuns: 2000 });
});

test("a list on one line may be longer than a line's limit", async () => {
  const item = line("x".repeat(2 ** 19));
  const { summary } = await importLog(new File([`[${Array(20).fill(item.trim())}]`], "app.json"));
  expect(summary.records).toBe(20);
});

test("gzips that were joined are all read, and one that is cut off says so", async () => {
  expect((await opened([gzipSync(line("one")), gzipSync(line("two"))])).column("message")).toEqual(["one", "two"]);
  const packed = gzipSync(Array.from({ length: 5000 }, (_, i) => line(`${i}`)).join(""));
  const { column, notice } = await opened(packed.subarray(0, packed.length / 2));
  expect(column("message").slice(0, 2000)).toEqual(Array.from({ length: 2000 }, (_, i) => `${i}`));
  expect(notice).toContain("and the rest is missing");
});

test("a gzip that is cut at any byte, or is still being written, loads what it has", async () => {
  const [first, second] = [gzipSync(line("one")), gzipSync(line("two").repeat(3))];
  const starts = Array.from({ length: second.length - 1 }, (_, i) => second.subarray(0, i + 1));
  for (const start of starts) {
    const { column, endsEarly } = await opened([first, start]);
    expect([column("message").join(), endsEarly]).toEqual([expect.stringMatching(/^one(,two)*$/), true]);
  }
  const { column, endsEarly } = await opened(gzipSync(line("one"), { finishFlush: constants.Z_SYNC_FLUSH }));
  expect([column("message"), endsEarly]).toEqual([["one"], true]);
});

test("a checksum may straddle two chunks", async () => {
  const overhead = gzipSync(" ".repeat(2 ** 20), { level: 0 }).length - 2 ** 20;
  for (let shift = -12; shift <= 12; shift++) {
    const padding = gzipSync(" ".repeat(2 ** 20 - overhead + shift), { level: 0 });
    expect(await opened([padding, gzipSync(line("one"))])).toMatchObject({ endsEarly: false, summary: { records: 1 } });
  }
});

test("a gzip with a changed byte is refused, and so is another kind of archive", async () => {
  const packed = gzipSync(line("one"), { level: 0 });
  packed[packed.indexOf("one")]++;
  await expect(opened(packed)).rejects.toThrow("app.log: it is a damaged gzip file.");
  await expect(opened([packed, gzipSync(line("two"))])).rejects.toThrow("it is a damaged gzip file.");
  await expect(opened("PK\x03\x04")).rejects.toThrow("app.log: it is a zip file. Unpack it first");
});

test.each([
  [" ", "app.log: unpacked, it is larger than the limit of 256 MB.", 0.3],
  ["x", "app.log, line 1: a line holds at most 8 MB.", 0.02],
])("a small gzip of a gigabyte of %j is given up early", async (character, cause, share) => {
  const bomb = new File(Array(128).fill(gzipSync(Buffer.alloc(2 ** 23, character))), "app.log");
  let read = 0;
  const onProgress = (now) => {
    read = now;
  };
  expect(bomb.size).toBeLessThan(2 ** 21);
  await expect(importLog(bomb, { onProgress })).rejects.toThrow(cause);
  expect(read).toBeLessThan(share);
});

test("a large log tells of its progress, and stops when it is cancelled", async () => {
  const file = new File(Array(40).fill(line("x").repeat(15_000)), "app.log");
  const controller = new AbortController();
  const shares = [];
  const onProgress = (share) => shares.push(share) && share > 0.05 && controller.abort();
  await expect(importLog(file, { signal: controller.signal, onProgress })).rejects.toThrow("aborted");
  expect(shares.filter((share) => share > 0.05)).toEqual([expect.closeTo(0.1, 0)]);
  expect(shares).toEqual(shares.toSorted());
});

test("a member that format 1 does not have becomes a field", async () => {
  const { records } = await opened(JSON.stringify({ ...parsed[1], host: "eu-1", userId: 7 }));
  expect(records[0].fields).toEqual({ userId: 42, host: "eu-1", "userId (record)": 7 });
});

test("presets are told from a log", async () => {
  const texts = [fixture("presets.json"), '// ours\n{"presets":[', sample, '{"level":30,"presets":[]}', ""];
  const answers = await Promise.all(texts.map((text) => isPresetFile(new File([text], "a"))));
  expect(answers).toEqual([true, true, false, false, false]);
});

test.each([
  [{ version: 1 }, { message: "hi", host: "eu-1" }],
  [{ levelName: "warn" }, { message: "hi", host: "eu-1" }],
  [{ version: 1 }, { args: ["hi"], message: "another text" }],
  [{ levelName: "warn" }, { args: ["hi"], message: "another text" }],
  [{ version: 1 }, { args: ["hi"], pid: 1, hostname: "eu-1" }],
  [{ levelName: "warn" }, { args: ["hi"], pid: 1, hostname: "eu-1" }],
  [{ version: 1 }, { args: ["hi"], timestamp: 5 }],
])("a record of format 1 with only %j and %j is read as one", async (mark, members) => {
  const record = { ...mark, time: "2026-03-01T12:00:00Z", level: 30, name: "a", fields: { userId: 7 }, ...members };
  expect(await opened(JSON.stringify(record))).toMatchObject({
    records: [{ time: Date.UTC(2026, 2, 1, 12), levelName: "warn", name: "a", args: ["hi"], fields: { userId: 7 } }],
    notice: "Showing app.log. It has 1 record from Loggrove.",
  });
});

test.each([
  ["pino", '{"level":30,"time":1772366400000,"pid":1,"hostname":"h","name":"a","version":1,"message":"hi"}'],
  ["pino", '{"level":30,"time":1772366400000,"pid":1,"hostname":"h","name":"a","levelName":"warn","message":"hi"}'],
  [
    "winston",
    '{"hostname":"h","level":"info","message":"hi","pid":1,"service":"a","timestamp":"2026-03-01T12:00:00Z"}',
  ],
])("a field does not make %s's record another logger's", async (format, text) => {
  expect(await opened(text)).toMatchObject({
    records: [{ levelName: "info", name: "a", message: "hi" }],
    notice: `Showing app.log. It has 1 record from ${format}.`,
  });
});
