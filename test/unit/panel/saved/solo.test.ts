import fc from "fast-check";
import { expect, test } from "vitest";
import { Origin } from "../../../../devtools-panel/model/origin/origin.js";
import { applyPreset } from "../../../../devtools-panel/model/origin/presets.js";
import { removeRule, setRule } from "../../../../devtools-panel/model/saved/edits.js";
import { readOriginData } from "../../../../devtools-panel/model/saved/origin-data.js";
import { toggleMute, toggleSolo } from "../../../../devtools-panel/model/tree/mute.js";
import { SEEDED, settings } from "./arbitraries.js";

const REOPENED = { vendor: { muted: true }, "vendor.auth": { muted: false } };
const rulesOf = (origin) => origin.settings.value.loggers;

function originWith(loggers) {
  const origin = new Origin("");
  origin.edit(() => ({ version: 1, loggers }));
  return origin;
}

test("Solo on and off leaves any rules as they were, in their order", () => {
  const check = ({ loggers }) => {
    const origin = originWith({ ...loggers, ...REOPENED });
    const before = Object.entries(rulesOf(origin));
    toggleSolo(origin, "shop");
    expect(["shop.cart", "vendor.auth"].map((name) => origin.resolutionOf(name).muted)).toEqual([false, true]);
    toggleSolo(origin, "shop");
    expect(Object.entries(rulesOf(origin))).toEqual(before);
  };
  fc.assert(fc.property(settings, check), SEEDED);
});

test.each([
  ["a muted logger", "vendor", REOPENED],
  [
    "one of two open branches under a muted root",
    "a",
    { "": { muted: true }, a: { muted: false }, b: { muted: false } },
  ],
])("Solo on and off on %s leaves the rules as they were", (_, name, loggers) => {
  const origin = originWith(loggers);
  toggleSolo(origin, name);
  expect(origin.resolutionOf(name).muted).toBe(false);
  toggleSolo(origin, name);
  expect(rulesOf(origin)).toEqual(loggers);
});

test("Solo moved to another logger, and stored, still ends with the first rules and those set meanwhile", () => {
  const origin = originWith(REOPENED);
  toggleSolo(origin, "shop");
  origin.edit(setRule("shop", { level: "debug" }));
  toggleSolo(origin, "api");
  const reopened = new Origin("");
  reopened.saved.update(() => readOriginData(structuredClone(origin.saved.value.value)));
  toggleSolo(reopened, "api");
  expect(rulesOf(reopened)).toEqual({ ...REOPENED, shop: { level: "debug" } });
});

test("unmuting the root ends Solo too, and Undo brings it back whole", () => {
  const origin = originWith(REOPENED);
  toggleSolo(origin, "shop");
  toggleMute(origin, "");
  expect(rulesOf(origin)).toEqual(REOPENED);
  origin.undo();
  expect(origin.resolutionOf("vendor.auth").muted).toBe(true);
  toggleSolo(origin, "shop");
  expect(rulesOf(origin)).toEqual(REOPENED);
});

test("Solo closes an open branch whose name only begins alike", () => {
  const origin = originWith({ shopping: { muted: false }, "shop.cart": { muted: false } });
  toggleSolo(origin, "shop");
  expect(["shopping", "shop.cart"].map((name) => origin.resolutionOf(name).muted)).toEqual([true, false]);
});

test("Solo moved to a logger opens the branches in it that the first Solo had closed", () => {
  const origin = originWith({ "api.poll": { muted: true }, "api.poll.errors": { muted: false } });
  toggleSolo(origin, "shop");
  toggleSolo(origin, "api");
  expect(["api.poll", "api.poll.errors"].map((name) => origin.resolutionOf(name).muted)).toEqual([true, false]);
});

test("Solo can be switched off after another logger was unmuted during it", () => {
  const origin = originWith(REOPENED);
  toggleSolo(origin, "shop");
  toggleMute(origin, "api");
  toggleSolo(origin, "shop");
  expect(rulesOf(origin)).toEqual({ ...REOPENED, api: { muted: false } });
});

test("Solo does not change which pattern sets a level", () => {
  const origin = originWith({ "sh*": { level: "error", muted: false }, "*": { level: "debug" } });
  toggleSolo(origin, "shop");
  expect(origin.resolutionOf("shop").level).toBe(10);
});

test("rules that were replaced during Solo do not come back", () => {
  const soloed = { version: 1, loggers: { "": { muted: true }, shop: { muted: false } } };
  const replacements = [
    (origin) => applyPreset(origin, { name: "shop alone", settings: soloed, query: "" }),
    (origin) => [origin.edit(() => ({ version: 1 })), origin.edit(() => soloed)],
    (origin) => [origin.adopt(`{"version":1}`), origin.adopt(JSON.stringify(soloed))],
  ];
  for (const replace of replacements) {
    const origin = originWith(REOPENED);
    toggleSolo(origin, "shop");
    replace(origin);
    toggleSolo(origin, "shop");
    expect(rulesOf(origin)).toBeUndefined();
  }
});

/** As the page's `override()` does. */
function changeFromPage(origin, edit) {
  const settings = origin.settings.value;
  origin.adopt(JSON.stringify({ ...edit(settings), updatedAt: settings.updatedAt + 1 }));
}

test("Undo puts a pattern back in its place, after the page has changed another rule", () => {
  const origin = originWith({ "sh*": { level: "error" }, "*": { level: "debug" } });
  origin.edit(removeRule("sh*"));
  changeFromPage(origin, setRule("api", { muted: true }));
  origin.undo();
  expect(Object.keys(rulesOf(origin))).toEqual(["sh*", "*", "api"]);
});

test("Undo keeps a later change to the same rule, and a query typed since", () => {
  const origin = originWith(REOPENED);
  applyPreset(origin, { name: "loud", settings: { version: 1, loggers: { api: { level: "debug" } } }, query: "a" });
  changeFromPage(origin, setRule("api", { level: "error" }));
  origin.saved.update((data) => ({ ...data, query: "typed" }));
  origin.undo();
  expect([rulesOf(origin), origin.saved.value.value.query]).toEqual([
    { ...REOPENED, api: { level: "error" } },
    "typed",
  ]);
});
