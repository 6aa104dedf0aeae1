import { expect, test } from "vitest";
import { readReply } from "../../../../devtools-panel/model/page/read-reply.js";
import { asksForStripped, strippedIn } from "../../../../devtools-panel/model/page/stripped.js";
import { setRule } from "../../../../devtools-panel/model/saved/edits.js";
import { BuildMarks } from "../../../../runtime/agent/build-marks.js";
import { STRIPPED } from "../../../../runtime/common/stripped.js";
import { openPage } from "../tree/open-page.js";

/** What the panel makes of a page that has put this value on its global object. */
function strippedWith(descriptor) {
  const marks = new BuildMarks(Object.defineProperty({}, STRIPPED, descriptor)).take();
  const reports = [{ id: "0", kind: "page", label: "", records: [], ...marks }];
  const reply = { document: "1", url: "", foreignFrames: 0, handover: [], reports, maps: [], more: false };
  const { origin, report } = openPage();
  report(readReply(JSON.stringify(reply)).reports[0]);
  return strippedIn([origin])?.levelName;
}

test("the level may be a name or a number, and anything else is ignored", () => {
  expect(["debug", "WARNING", 20, 15].map((value) => strippedWith({ value }))).toEqual(["debug", "warn", "info", "15"]);
  for (const value of ["<b>x</b>", "constructor", "x".repeat(1e6), -1, Number.NaN, 1n, {}, null, Symbol()]) {
    expect(strippedWith({ value })).toBeUndefined();
  }
  expect(strippedWith({ get: () => "debug" })).toBeUndefined();
});

test("a module that loads later is noticed, once", () => {
  const global = {};
  const marks = new BuildMarks(global);
  expect(marks.take()).toEqual({});
  global[STRIPPED] = "debug";
  expect([marks.take(), marks.take()]).toEqual([{ stripped: "debug" }, {}]);
});

test("it names a frame or a worker, and is forgotten with its page", () => {
  const { origin, report, reload } = openPage();
  report({ id: "w", kind: "worker", label: "search.js", stripped: "debug" });
  expect(strippedIn([origin]).sentence).toMatch(/^The build of the worker search.js was stripped of calls at debug /);
  report({ stripped: "debug" });
  expect(strippedIn([origin]).sentence).toMatch(/^This build /);

  const asksAt = (level) => {
    origin.edit(setRule("shop", { level }));
    return asksForStripped(origin, strippedIn([origin]));
  };
  expect(["info", "debug", "trace"].map(asksAt)).toEqual([false, true, true]);
  reload();
  expect(strippedIn([origin])).toBeUndefined();
});
