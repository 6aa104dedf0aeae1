import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { asConfigureCall } from "../../../../devtools-panel/model/files/configure-call.js";
import { readPresetFile, writePresetFile } from "../../../../devtools-panel/model/files/preset-file.js";
import { builtInLevels } from "../../../../runtime/common/rules/levels.js";
import { SEEDED, settings, text } from "../saved/arbitraries.js";
import { AS_SAVED } from "./as-saved.js";

const sample = readFileSync(new URL("../../../fixtures/format-1/presets.json", import.meta.url), "utf8");
const { presets } = JSON.parse(sample);
const read = (content) => readPresetFile(new File([content], "team.json"), builtInLevels());
const withSettings = (json) => `{ "version": 1, "presets": [\n{ "name": "a", "settings":\n${json} }] }`;
const withRule = (members) => withSettings(`{ "messages": [\n{ ${members} }] }`);

test("a preset file of format 1 is read whole", async () => {
  expect([presets.length, await read(sample)]).toEqual([2, presets]);
});

test.each([
  ...AS_SAVED,
  ["with spaces around every name", (file) => file.replace(/"([^"\n]*)"/g, '" $1\u00a0"')],
  ["with comments and trailing commas", (file) => `// Ours\n${file.replace(/([^[{,\s])(\n\s*[\]}])/g, "$1,$2")}`],
  ["with bare levels", (file) => file.replace(/\{\s*"level": ("\w+")\s*\}/g, "$1")],
  ["with a level's number in quotes", (file) => file.replace('"level": 25', '"level": "25"')],
])("it reads the same %s", async (_, save) => {
  expect(save(sample)).not.toEqual(sample);
  expect(await read(save(sample))).toEqual(presets);
});

test.each([
  [" \n", ": it is empty."],
  [sample.slice(0, 14), ", line 2: this is not valid JSON (value expected)."],
  ["[".repeat(500_000), ": it is nested too deeply."],
  ["[]", ", line 1: a preset file must be an object, not a list."],
  ['{ "version": 2, "more": 1 }', ", line 1: this Loggrove reads format 1, not 2; update it."],
  ['{ "version": 1, "presets": [] }', ", line 1: it holds no presets."],
  [Buffer.from(withSettings('{ "loggers": { "größe": 5 } }'), "latin1"), ", line 3: this is not UTF-8 or UTF-16 text."],
  [withSettings('{ "loggers": { "a": "loud" } }'), ", line 3: “loud” is not a level: trace, debug,"],
  [withSettings('{ "loggers": { "a": "constructor" } }'), ", line 3: “constructor” is not a level"],
  [withSettings('{ "loggers": { "a": null } }'), ", line 3: “null” is not a level"],
  [withSettings('{ "loggers": { "a": 5,\n"a.": 10 } }'), ", line 4: “a” is given twice in “loggers”."],
  [withSettings('{ "loggers": { "a": { "mute": true } } }'), ", line 3: “mute” is not a member of the rule for “a”"],
  [withSettings('{ "loggers": { "a": { "muted": "no" } } }'), ", line 3: “muted” must be true or false, not “no”."],
  [withSettings('{ "sites": [{ "logger": "", "file": "" }] }'), ", line 3: a site names a “function” or a “line”."],
  [withSettings('{ "sites": [{ "logger": "", "file": "",\n"line": 0 }] }'), ", line 4: “line” must be a number from 1"],
  [withRule('"logger": "a", "text": "*", "level": "info"'), ", line 4: “text” must be"],
  [withRule(`"logger": "a", "text": "${"x".repeat(1001)}", "level": "info"`), ", line 4: “text” must be"],
  [withRule('"logger": "a", "text": 7, "level": "info"'), ", line 4: “text” must be"],
  [withRule('"logger": "a", "text": "b", "level": "loud"'), ", line 4: “loud” is not a level"],
  [withRule('"logger": "a", "text": "b"'), ", line 4: a message rule names a “level”."],
  [withRule('"logger": "a", "shape": "b", "level": 5'), ", line 4: “shape” is not a member of a message rule"],
  [
    withRule('"text": "a \\* b"'),
    ", line 4: this is not valid JSON (invalid escape character). Write a backslash as \\\\.",
  ],
  [withSettings('{} },\n{ "name": "a ", "settings": {}'), ", line 4: two presets are called “a”."],
])("what is wrong is told with its file, line and cause (%#)", async (content, message) => {
  await expect(read(content)).rejects.toThrow(`team.json${message}`);
});

test("a file is read at its limits, and refused past them", async () => {
  const rules = Array.from({ length: 50_000 }, (_, i) => `"logger${i}":"info"`);
  const full = withSettings(`{"loggers":{${rules}}}`).padEnd(2 ** 20);
  expect(Object.keys((await read(full))[0].settings.loggers)).toHaveLength(50_000);
  for (const size of [2 ** 20 + 1, 10 * 2 ** 20])
    await expect(read(full.padEnd(size))).rejects.toThrow("limit of 1 MB");
  const many = (length) =>
    writePresetFile(Array.from({ length }, (_, i) => ({ name: `${i}`, query: "", settings: {} })));
  expect(await read(many(500))).toHaveLength(500);
  await expect(read(many(5000))).rejects.toThrow("at most 500 presets");
});

test("a message rule keeps its spaces, stars and custom level, and its logger and level are tidied", async () => {
  const messages = [{ logger: "shop", text: " 2 \\* * \n", level: "verbose" }];
  const given = [{ name: "a", query: "", settings: { version: 1, messages } }];
  expect(await read(writePresetFile(given))).toEqual(given);
  const [{ settings }] = await read(withRule('"logger": ".shop.", "text": "Tick *", "level": " INFO"'));
  expect(settings.messages).toEqual([{ logger: "shop", text: "Tick *", level: "info" }]);
});

test("a preset holds 1,000 message rules, and no more", async () => {
  const rules = (length) => Array.from({ length }, (_, i) => ({ logger: "", text: `${i}`, level: 20 }));
  const file = (length) => withSettings(JSON.stringify({ messages: rules(length) }));
  expect((await read(file(1000)))[0].settings.messages).toEqual(rules(1000));
  await expect(read(file(1001))).rejects.toThrow(
    "line 3: “messages” must be a list of at most 1000 rules, not a list of 1001.",
  );
});

test("any presets come back from their file as they were", async () => {
  const trimmed = text.map((value) => value.trim());
  const preset = fc.record({ name: trimmed.filter(Boolean), query: trimmed, settings });
  const list = fc.uniqueArray(preset, { minLength: 1, maxLength: 3, selector: ({ name }) => name });
  const check = async (given) => {
    const back = await read(writePresetFile(given));
    expect(back).toEqual(given);
    expect(writePresetFile(back)).toBe(writePresetFile(given));
  };
  await fc.assert(fc.asyncProperty(list, check), SEEDED);
});

test("the copied call gives configure exactly the rules, and says what it leaves out", () => {
  const check = (given) => {
    const code = asConfigureCall(given);
    const calls = [];
    new Function("configure", code)(({ loggers = {}, messages }) => calls.push([Object.entries(loggers), messages]));
    const rules = Object.entries(given.loggers ?? {});
    expect(calls).toEqual([[rules.map(([name, rule]) => [name, "muted" in rule ? rule : rule.level]), given.messages]]);
    expect(code).not.toContain("<");
    expect(code.startsWith("// Left out")).toBe(!!(given.sites ?? given.handlers));
  };
  fc.assert(fc.property(settings, check), SEEDED);
});
