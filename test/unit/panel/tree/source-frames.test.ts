import { expect, test } from "vitest";
import { rowAsJson } from "../../../../devtools-panel/model/files/log-export.js";
import { locationsToOpen } from "../../../../devtools-panel/model/page/find-source.js";
import { PageDocument } from "../../../../devtools-panel/model/records/source.js";
import { addSite } from "../../../../devtools-panel/model/saved/edits.js";
import { RuleMatches } from "../../../../devtools-panel/model/tree/rule-matches.js";
import { functionRule } from "../../../../devtools-panel/model/tree/site-rules.js";
import { writeFileCalls } from "../../../../runtime/common/file-calls.js";
import { openPage, SHAPE } from "./open-page.js";

const FILE = "/src/cart.ts";
const RULE = { logger: "shop", file: FILE, source: true, line: 10, column: 5, label: "cart.ts:10", text: SHAPE };

const at = (line, name = "sync") => `${name}@${FILE}:${line}:5`;

/** A page whose `load` runs a version of the file, given as what each line's message starts with. */
function openShop(...rules) {
  const page = openPage();
  for (const rule of rules) page.origin.edit(addSite(rule));
  const load = (starts) => {
    const calls = Object.entries(starts).map(([line, start]) => ({ line: +line, column: 5, start }));
    page.report({ fileCalls: [["shop.cart", writeFileCalls(FILE, calls)]] });
  };
  return { ...page, load };
}

test("a source frame is exact, needs no map, and is exported as it is", () => {
  const document = new PageDocument("", "http://shop.test");
  const callSite = document.callSiteOf(at(10));
  callSite.resolve();
  expect([callSite.label, callSite.isTraced, document.maps.wanted]).toEqual(["cart.ts:10", true, []]);
  expect(callSite.places).toEqual(["/src/cart.ts:10"]);

  const { site, unmapped } = JSON.parse(rowAsJson(openShop().log(at(10), "sent")));
  expect([site, unmapped]).toEqual([at(10), undefined]);
  expect(document.importedSiteOf(site, false)).toMatchObject({ label: "cart.ts:10", function: "sync" });
});

test("its function can be muted whenever it has a name", () => {
  const { log } = openShop();
  const rule = { logger: "shop", file: FILE, source: true, function: "sync", label: "sync() in cart.ts" };
  expect([functionRule(log(at(10), "sent")), functionRule(log(at(11, ""), "sent"))]).toEqual([rule, undefined]);
});

test.each([
  ["a dev server", { 10: "sent", 20: "sent %d" }],
  ["a build, which lists no calls", undefined],
])("on %s, two calls with one text are told apart at their first records", (_, calls) => {
  const { load, log, ruleFor, origin, stop, sites } = openShop();
  if (calls) load(calls);
  const row = log(at(10), "sent 1");
  expect(ruleFor(row)).toEqual({ ...RULE, level: "info" });
  log(at(20), "sent 2");
  expect(ruleFor(row).pinned).toBe(true);

  origin.edit(addSite(RULE));
  stop(at(10), at(20));
  expect(sites()).toEqual([{ ...RULE, pinned: true }]);
});

test("a call that is moved, and moved back, is one call", () => {
  const { load, log, stop, sites, ruleFor } = openShop(RULE);
  for (const line of [10, 12, 10, 12]) {
    // The other line has a call whose text is not known.
    load({ 10: "", 12: "", [line]: "sent" });
    stop(at(line));
    expect(ruleFor(log(at(line), "sent 1")).pinned).toBeUndefined();
  }
  expect(sites()).toEqual([RULE]);
});

test.each([{ 12: "sent" }, { 10: "payment failed", 12: "sent" }])(
  "a timer from before a hot update to %o is no second call",
  (calls) => {
    const { load, stop, sites } = openShop(RULE);
    load({ 10: "sent" });
    stop(at(10));
    load(calls);
    for (let i = 0; i < 3; i++) stop(at(10), at(12));
    expect(sites()).toEqual([RULE]);
  },
);

test("a second call that a hot update adds is let through", () => {
  const { load, stop, sites } = openShop(RULE);
  load({ 10: "sent" });
  stop(at(10));
  load({ 11: "sent", 30: "sent" });
  stop(at(11), at(30));
  expect(sites()).toEqual([{ ...RULE, line: 11, label: "cart.ts:11", pinned: true }]);
});

test("Rules does not look for a source's file among the page's URLs", () => {
  const { origin, reload, load } = openShop();
  reload().missingFiles = [FILE];
  const isMissing = (rule) => RuleMatches.of(origin).ofSite(rule).isFileMissing;
  const written = { ...RULE, source: undefined };
  expect([isMissing(RULE), isMissing(written)]).toEqual([false, true]);
  load({ 10: "sent" });
  expect(isMissing(written)).toBe(false);
});

const SERVED = { logger: "shop", file: FILE, line: 7, column: 3, label: "cart.ts:10", text: SHAPE };

test.each([
  ["a pinned line", { ...SERVED, pinned: true }, { ...RULE, pinned: true }],
  ["a line without text", { ...SERVED, text: undefined }, { ...RULE, text: undefined }],
  ["a line under a base path", { ...SERVED, file: "/shop/src/cart.ts" }, RULE],
  [
    "a function outside Vite's root",
    { logger: "shop", file: "/@fs/work/shop/src/cart.ts", function: "sync" },
    { logger: "shop", file: FILE, source: true, function: "sync" },
  ],
])("the rule for %s, from before the plugin, is carried over to its call and no other", (_, before, after) => {
  const { load, log, sites } = openShop(before);
  load({ 10: "sent", 20: "received" });
  log(at(20, "receive"), "received 1");
  log("sync@/src/pay.ts:10:5", "sent 1");
  expect(sites()).toEqual([before]);
  log(at(10), "sent 1");
  expect(sites()).toEqual([after]);
});

test("a pinned rule is not carried over to another call with its text", () => {
  const rule = { ...SERVED, pinned: true };
  const { load, log, sites } = openShop(rule);
  load({ 10: "sent", 20: "sent" });
  log(at(20), "sent 1");
  expect(sites()).toEqual([rule]);
});

test("a source frame opens in its own package's source, or else where it was compiled to", async () => {
  const callSite = new PageDocument("").callSiteOf(at(2));
  const open = (files) =>
    locationsToOpen(
      {
        list: async () => Object.keys(files).map((url) => ({ url, isOriginal: !url.includes("internal") })),
        read: async (url) => files[url],
      },
      callSite,
    );
  const source = '\nlog.info("sent");';
  const others = {
    "webpack://shop/node_modules/ui/src/cart.ts": source,
    "webpack-internal:///./src/cart.ts": `\n\n\n  at(log, "info", 20, "${at(2)}").info("sent");`,
  };
  const own = { "webpack://shop/src/cart.ts?0cd5": source, "webpack://shop/../ui/src/cart.ts": "\nexport {};" };
  expect(await open({ ...own, ...others })).toEqual([{ url: "webpack://shop/src/cart.ts?0cd5", line: 2, column: 5 }]);
  expect(await open(others)).toEqual([{ url: "webpack-internal:///./src/cart.ts", line: 4, column: 3 }]);
  expect(await open({})).toEqual([]);
});
