import fc from "fast-check";
import { expect, test } from "vitest";
import { readPresetFile } from "../../../devtools-panel/model/files/preset-file.js";
import { readSettings } from "../../../devtools-panel/model/saved/settings.js";
import { builtInLevels } from "../../../runtime/common/rules/levels.js";
import { validateSettings } from "../../../runtime/common/settings/validate.js";
import { hook } from "../../../runtime/core/current-hook.js";
import { override } from "../../../runtime/index.js";
import { SEEDED, settings } from "../panel/saved/arbitraries.js";

const site = { logger: "a", file: "/a.js", line: 1 };

function problemsOf(given, options = {}) {
  const problems = [];
  validateSettings(given, { ...options, onProblem: ({ kind, path }) => problems.push(`${kind} at ${path.join(".")}`) });
  return problems;
}

function readAsFile(settingsJson) {
  const text = `{ "version": 1, "presets": [{ "name": "a", "settings": ${settingsJson} }] }`;
  return readPresetFile(new File([text], "team.json"), builtInLevels());
}

test("valid settings have no problems, and come back whole", () => {
  const check = (given) => void expect([problemsOf(given), validateSettings(given)]).toEqual([[], given]);
  fc.assert(fc.property(settings, check), SEEDED);
});

test("every problem is reported with its path, and the rest is kept", () => {
  const given = {
    loggers: { a: { level: -1, muted: true }, b: { colour: "red" } },
    handlers: new Map(),
    sites: [{ ...site, column: 0 }, { logger: "a", file: "/a.js" }, site],
  };
  expect(problemsOf(given)).toEqual([
    "level at loggers.a.level",
    "unknown member at loggers.b.colour",
    "type at handlers",
    "type at sites.0.column",
    "missing member at sites.1",
  ]);
  expect(validateSettings(given)).toEqual({ version: 1, loggers: { a: { muted: true } }, sites: [site] });
});

test("a level's name is checked only where the names are known", () => {
  const given = { loggers: { a: { level: "audit" } } };
  expect([problemsOf(given), problemsOf(given, { levelNames: ["info"] })]).toEqual([[], ["level at loggers.a.level"]]);
});

test.each([
  [{ loggers: [] }, "a plain object, for loggers", "“loggers” must be a plain object, not a list."],
  [{ loggers: { a: { muted: 1 } } }, 'for muted of logger "a"', "“muted” must be true or false, not “1”."],
  [{ handlers: { a: { level: -1 } } }, "-1 is not a level", "“-1” is not a level"],
  [{ sites: {} }, "an array, for sites", "“sites” must be an array, not an object."],
  [{ sites: [7] }, "7 is not a plain object, for sites.0", "an item of “sites” must be a plain object, not “7”."],
  [{ sites: [{ logger: "a", line: 1 }] }, "a site, which needs a file", "a site names a “file”."],
  [{ sites: [{ ...site, line: 1.5 }] }, "1.5 is not a number from 1, for line of a site", "“line” must be a number"],
])("override, a preset file and the panel's storage all refuse %j", async (given, thrown, told) => {
  expect(() => override(given)).toThrow(thrown);
  await expect(readAsFile(JSON.stringify(given))).rejects.toThrow(`team.json, line 1: ${told}`);
  expect(readSettings(given)).toEqual({ version: 1 });
});

test("override stores its shorthand in full", () => {
  override({ loggers: { "a.": Infinity, b: { level: " WARNING", muted: null } }, sites: [{ ...site, column: null }] });
  expect(hook.settings).toStrictEqual({
    version: 1,
    loggers: { a: { level: "off" }, b: { level: "warn" } },
    sites: [site],
    updatedAt: expect.any(Number),
  });
  override(null);
});

test("a preset file's deeply nested value is refused by its line", async () => {
  const nested = `{ "loggers": { "a": ${"[".repeat(2000)}${"]".repeat(2000)} } }`;
  await expect(readAsFile(nested)).rejects.toThrow("line 1: a list is not a level");
});
