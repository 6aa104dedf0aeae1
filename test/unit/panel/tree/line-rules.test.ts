import { expect, test } from "vitest";
import { addSite, setRule } from "../../../../devtools-panel/model/saved/edits.js";
import { RuleMatches } from "../../../../devtools-panel/model/tree/rule-matches.js";
import { openPage, SHAPE } from "./open-page.js";

const CART = "http://shop.test/src/cart.js";
const EVALUATED = "webpack-internal:///./src/cart.js";
const RULE = { logger: "shop", file: "/src/cart.js", line: 10, column: 5, label: "cart.js:10", text: SHAPE };

const at = (line, url = CART) => `    at ${url}:${line}:5`;

test("a line's rule keeps its place, text and level, and follows unless that would take another call", () => {
  const { log, ruleFor, reload } = openPage();
  log(at(3), "sent before the edit");
  reload();
  log(at(8, `${CART}?t=1`), "sent by an earlier version");
  log(at(4, "http://shop.test/src/pay.ts"), "sent from another file");
  log(at(11), "sent at a higher level", 40);
  log(at(12), "received 1");
  const row = log(at(10), "sent 1");
  expect(ruleFor(row)).toEqual({ ...RULE, level: "info" });
  expect(ruleFor(row, "*").pinned).toBe(true);
  expect(ruleFor(row, "").pinned).toBe(true);
  log(at(20), "sent 2", 10);
  expect(ruleFor(row).pinned).toBe(true);
});

test("where a hot update keeps the script's name, only calls that alternate are two", () => {
  const { log, ruleFor } = openPage();
  log(at(8, EVALUATED), "sent 1");
  const row = log(at(10, EVALUATED), "sent 2");
  expect(ruleFor(row).pinned).toBeUndefined();
  log(at(8, EVALUATED), "sent 3");
  expect(ruleFor(row).pinned).toBe(true);
});

test("a rule that stops two calls of one version is pinned to its own, and the panel says so", () => {
  const { origin, stop, reload, sites } = openPage();
  origin.edit(addSite(RULE));
  stop(at(10));
  stop(at(12, `${CART}?t=1`));
  reload();
  stop(at(30));
  expect([sites(), origin.warning.value]).toEqual([[RULE], undefined]);
  stop(at(10));
  expect(sites()).toEqual([{ ...RULE, pinned: true }]);
  expect(origin.warning.value).toContain("It now applies only to cart.js:10");
});

test("if its call has moved, it is pinned to the nearest", () => {
  const { origin, stop, sites } = openPage();
  origin.edit(addSite(RULE));
  stop(at(40), at(13));
  expect(sites()).toEqual([{ ...RULE, line: 13, label: "cart.js:13", pinned: true }]);
});

test("a call that a hot update moves under the same name does not pin its rule", () => {
  const { origin, stop, sites } = openPage();
  const rule = { ...RULE, file: EVALUATED };
  origin.edit(addSite(rule));
  stop(at(10, EVALUATED));
  stop(at(10, EVALUATED), at(12, EVALUATED));
  stop(at(12, EVALUATED));
  expect(sites()).toEqual([rule]);
  stop(at(10, EVALUATED));
  expect(sites()).toEqual([{ ...rule, pinned: true }]);
});

test("a rule's matches are those of the present page", () => {
  const { origin, stop, report, reload } = openPage();
  origin.edit(setRule("**.poll", { muted: true }));
  stop(at(10), at(12, `${CART}?t=1`));
  report({ suppressed: ["chat.poll", "ads.poll", "shop"].map((name) => [name, "10", 2]) });
  expect(RuleMatches.of(origin).ofSite(RULE)).toMatchObject({ count: 2, isFileMissing: false });
  expect([...RuleMatches.of(origin).byName()]).toEqual([["**.poll", 4]]);

  const document = reload();
  document.missingFiles = [RULE.file];
  expect(RuleMatches.of(origin).ofSite(RULE)).toEqual({ count: 0, isFileMissing: true });
  document.callSiteOf(at(3));
  expect(RuleMatches.of(origin).ofSite(RULE)).toEqual({ count: 0, isFileMissing: false });
});
