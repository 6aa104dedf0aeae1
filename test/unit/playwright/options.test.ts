import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { writePresetFile } from "../../../devtools-panel/model/files/preset-file.js";
import { readOptions } from "../../../runtime/tooling/playwright/options.js";

const folder = mkdtempSync(join(tmpdir(), "loggrove-options-"));
afterAll(() => rmSync(folder, { recursive: true }));

const LOGGERS = { shop: { level: "verbose" }, "**.poll": { muted: true }, größe: { muted: true } };
const MESSAGES = [{ logger: "", text: "tick *", level: "info" }];
const QUIET = { name: "Quiet", query: "", settings: { version: 1, loggers: LOGGERS, messages: MESSAGES } };
const ONE = writePresetFile([QUIET]);
for (const [name, content] of Object.entries({
  "one.json": ONE,
  "two.json": writePresetFile([{ ...QUIET, name: "Empty", settings: { version: 1 } }, QUIET]),
  "windows.json": Buffer.from(`\ufeff// Ours\n${ONE}`.replaceAll("\n", "\r\n"), "utf16le"),
  "one.json.gz": gzipSync(ONE),
  "cut.json.gz": gzipSync(ONE).subarray(0, 40),
  "large.json.gz": gzipSync(" ".repeat(2 ** 21)),
  "large.json": " ".repeat(2 ** 21),
  "empty.json": "",
  "wrong.json": '{ "version": 1, "presets": [\n{ "name": "A", "settings": { "loggers": { "shop": "loud" } } }] }',
})) {
  writeFileSync(join(folder, name), content);
}

test("by default nothing is muted, nothing fails a test, and a failure gets the log", async () => {
  const expected = { settings: { version: 1, loggers: {} }, failOn: undefined, attach: "only-on-failure" };
  expect(await readOptions([{}], folder)).toEqual(expected);
});

test("a test's options replace those of the config that they name", async () => {
  const layers = [
    { rules: "-vendor", failOn: "warn" },
    { rules: "shop=debug", attach: "on" },
  ];
  const settings = { version: 1, loggers: { shop: { level: "debug" } } };
  expect(await readOptions(layers, folder)).toEqual({ settings, failOn: 30, attach: "on" });
});

test.each(["one.json", "windows.json", "one.json.gz", { file: "two.json", name: "Quiet" }])(
  "rules go over the preset in %o",
  async (preset) => {
    const { settings } = await readOptions([{ preset, rules: "-shop, +**.poll" }], folder);
    expect(settings.loggers).toEqual({
      ...LOGGERS,
      shop: { level: "verbose", muted: true },
      "**.poll": { muted: false },
    });
    expect(settings.messages).toEqual(MESSAGES);
  },
);

test.each([
  ["-vendor", '"-vendor" is not a plain object, for loggrove'],
  [{ failOnError: true }, '"failOnError" is not an option of loggrove: rules, preset, failOn, attach'],
  [{ failOn: true }, "true is not a level: trace, debug, info, warn, error, critical, off"],
  [{ attach: "always" }, '"always" is not a choice for attach: only-on-failure, on, off'],
  [{ rules: "shop=loud" }, 'in "shop=loud", "loud" is not a level: trace'],
  [{ rules: ["-vendor"] }, "is not a plain object, for rules, which may also be text"],
  [{ rules: { shop: "debug" } }, '"shop" is not an option of settings: version, loggers'],
  [{ preset: { path: "one.json" } }, '"path" is not an option of preset: file, name'],
  [{ preset: "" }, "is not a file's path, for preset"],
  [{ preset: "none.json" }, `${join(folder, "none.json")}: there is no such file`],
  [{ preset: "." }, "it is a folder"],
  [{ preset: "two.json" }, "it has several presets. Give { file, name } out of: “Empty”, “Quiet”."],
  [{ preset: { file: "one.json", name: "Loud" } }, "it has no preset “Loud”. Give a name out of: “Quiet”."],
  [{ preset: "wrong.json" }, "wrong.json, line 2: “loud” is not a level: trace"],
  [{ preset: "empty.json" }, "it is empty"],
  [{ preset: "cut.json.gz" }, "it is a damaged gzip file"],
  [{ preset: "large.json" }, "larger than the limit of 1 MB"],
  [{ preset: "large.json.gz" }, "larger than the limit of 1 MB"],
])("%j is refused", async (options, message) => {
  await expect(readOptions([options], folder)).rejects.toThrow(message);
});
