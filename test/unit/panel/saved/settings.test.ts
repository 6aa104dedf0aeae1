import fc from "fast-check";
import { expect, test } from "vitest";
import { Origin } from "../../../../devtools-panel/model/origin/origin.js";
import { addSite, inTurn, revert, ruleIn, setRule } from "../../../../devtools-panel/model/saved/edits.js";
import { readOriginData } from "../../../../devtools-panel/model/saved/origin-data.js";
import { readPreferences } from "../../../../devtools-panel/model/saved/preferences.js";
import { isSameSettings, readSettings } from "../../../../devtools-panel/model/saved/settings.js";
import { SEEDED, settings } from "./arbitraries.js";

const junk = fc.jsonValue({ maxDepth: 3 });
const junkRules = fc.dictionary(fc.string(), fc.oneof(junk, fc.record({ level: junk, muted: junk })));
const damaged = fc.oneof(
  junk,
  fc.record({
    version: junk,
    loggers: junkRules,
    handlers: junk,
    updatedAt: junk,
    sites: fc.array(fc.record({ logger: junk, file: junk, line: junk })),
  }),
);
const rulesOf = (origin) => origin.settings.value.loggers;

test("sound settings are read as they are", () => {
  fc.assert(
    fc.property(settings, (given) => void expect(readSettings(given)).toEqual(given)),
    SEEDED,
  );
});

test("anything at all is read as sound settings, which a second reading keeps", () => {
  const check = (given) => {
    const read = readOriginData({ settings: given, presets: [given], query: given, history: given }).settings;
    expect(read.version).toBe(1);
    expect(readSettings(read)).toEqual(read);
    for (const { level = 0, muted = false } of Object.values({ ...read.loggers, ...read.handlers })) {
      expect([typeof level === "string" || level >= 0, typeof muted]).toEqual([true, "boolean"]);
    }
  };
  fc.assert(fc.property(damaged, check), SEEDED);
});

test("members that a later release adds to format 1 are kept", () => {
  const later = { version: 1, loggers: { a: { level: "info", colour: "red" } }, sampling: { rate: 2 } };
  expect(readOriginData({ version: 1, settings: later, pins: [1] })).toMatchObject({ settings: later, pins: [1] });
});

test("settings are the same however a level is spelt, but not with patterns in another order", () => {
  const same = (one, other) => isSameSettings({ loggers: one }, { loggers: other });
  expect(same({ a: { level: "WARNING" }, b: { level: "off" } }, { b: { level: "silent" }, a: { level: 30 } })).toBe(
    true,
  );
  expect(same({ a: { level: "off", muted: true } }, { a: { muted: true } })).toBe(false);
  expect(same({ "a*": { level: 1 }, "*": { level: 2 } }, { "*": { level: 2 }, "a*": { level: 1 } })).toBe(false);
});

test("a site needs a line or a function, and settings with other sites are not the same", () => {
  const site = { logger: "a", file: "/a.js" };
  const read = readSettings({ sites: [site, { ...site, line: 1 }] });
  expect([read.sites, isSameSettings(read, { version: 1 })]).toEqual([[{ ...site, line: 1 }], false]);
});

test("damaged switches and sizes are read as their defaults", () => {
  expect(readOriginData({ capture: "no" }).capture).toBe(false);
  expect(readPreferences({ treeWidth: 0, treeHeight: 1, showTree: 0 })).toEqual(readPreferences(undefined));
});

test("the pattern that was changed last wins", () => {
  const origin = new Origin("");
  origin.edit(inTurn(setRule("a*", { level: 1 }), setRule("*", { level: 2 }), setRule("a*", { level: 3 })));
  expect(origin.resolutionOf("api").level).toBe(3);
});

test.each(["constructor", "__proto__"])("a logger named %s has a rule only once it is given one", (name) => {
  const { loggers } = setRule(name, { muted: true })({ version: 1 });
  expect([ruleIn({}, name), ruleIn(loggers, name)]).toEqual([undefined, { muted: true }]);
});

test("a site is muted once, and another column is another site", () => {
  const [one, two] = [1, 2].map((column) => ({ logger: "a", file: "/a.js", line: 1, column }));
  expect(inTurn(addSite(one), addSite(two), addSite(two))({ version: 1 }).sites).toEqual([one, two]);
});

test("reverting a change keeps a change that someone else made since", () => {
  const theirs = inTurn(
    setRule("their.logger", { level: "info" }),
    addSite({ logger: "theirs", file: "/a.js", line: 1 }),
  );
  const check = (before, after) => {
    const reverted = revert(before, after)(theirs(after));
    expect(revert(before, after)(after)).toEqual(before);
    expect(reverted.loggers).toEqual(theirs(before).loggers);
    expect(reverted.handlers).toEqual(before.handlers ?? {});
    expect(new Set(reverted.sites)).toEqual(new Set(theirs(before).sites));
  };
  fc.assert(fc.property(settings, settings, check), SEEDED);
});

test("undo takes back the panel's change and not the page's later one", () => {
  const origin = new Origin("");
  origin.edit(setRule("a", { muted: true }));
  const { updatedAt, loggers } = origin.settings.value;
  origin.adopt(JSON.stringify({ version: 1, updatedAt: updatedAt + 1, loggers: { ...loggers, b: { level: 5 } } }));
  origin.undo();
  expect(rulesOf(origin)).toEqual({ b: { level: 5 } });
});

const many = (length) => JSON.stringify(Object.fromEntries(Array.from({ length }, (_, i) => [`a${i}`, { level: 5 }])));

test.each([
  ["too many rules", `"loggers":${many(2001)}`],
  ["too long", `"loggers":{"${"a".repeat(2 ** 20)}":{"level":5}}`],
  ["too deep to store", `"extra":${"[".repeat(50_000)}${"]".repeat(50_000)}`],
])("a page's settings that are %s are outbid, with a warning", (_, members) => {
  const origin = new Origin("");
  origin.edit(setRule("mine", { muted: true }));
  const stamp = origin.settings.value.updatedAt + 10;
  origin.adopt(`{"version":1,"updatedAt":${stamp},${members}}`);
  expect(origin.settings.value).toEqual({ version: 1, updatedAt: stamp + 1, loggers: { mine: { muted: true } } });
  expect(origin.warning.value).toContain("too large");
});

test("a page's settings at the limit are taken, unless the panel's are later", () => {
  const origin = new Origin("");
  origin.adopt(`{"version":1,"updatedAt":5,"loggers":${many(2000)}}`);
  origin.adopt(`{"version":1,"updatedAt":4}`);
  expect([Object.keys(rulesOf(origin)).length, origin.warning.value]).toEqual([2000, undefined]);
});
