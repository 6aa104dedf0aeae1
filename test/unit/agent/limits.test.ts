import { expect, test } from "vitest";
import { Origin } from "../../../devtools-panel/model/origin/origin.js";
import { ingest } from "../../../devtools-panel/model/page/ingest.js";
import { RecordStore } from "../../../devtools-panel/model/records/record-store.js";
import { PageDocument } from "../../../devtools-panel/model/records/source.js";
import { Queue } from "../../../runtime/agent/queue.js";
import { Tap } from "../../../runtime/agent/tap.js";
import { hook, lg, loadTree, stubPage } from "../core/fresh-tree.js";

/** What the panel's status bar and list make of some reports. */
function show(reports) {
  const store = new RecordStore();
  const sender = { origin: new Origin("http://shop.test"), document: new PageDocument("1"), isHandover: false };
  ingest(reports, sender, store);
  const markers = store.rows.filter((row) => row.marker).map((row) => row.text);
  return { records: store.records.value, dropped: store.dropped.value, markers };
}

function expected(kept, sent) {
  const dropped = sent - kept;
  const markers = dropped ? [expect.stringMatching(`^${dropped.toLocaleString("en")} records? dropped`)] : [];
  return { records: kept, dropped, markers };
}

test.each([
  [1000, 1000],
  [1000, 1001],
  [1000, 10_000],
  [10_000, 10_000],
  [10_000, 100_000],
])("a backlog of %i that is given %i records counts the rest", async (limit, sent) => {
  stubPage(undefined, limit > 1000 ? { loggrove: `${Date.now() + 30_000}` } : {});
  await loadTree();
  for (let i = 0; i < sent; i++) lg.getLogger("shop").warn(i);
  const reports = new Tap(hook, { kind: "page", label: "" }, () => {}).drain();
  expect(show(reports)).toEqual(expected(limit, sent));
  expect(reports.at(-1).records.at(-1)[0]).toBe(sent - 1);
});

const SMALL = JSON.stringify({ args: ["small"] });
/** With its logger's one letter, a record of 256 kB. */
const LARGE = JSON.stringify({ args: ["x".repeat(2 ** 18 - 14)] });

test.each([
  [200_000, "small", 200_000],
  [2_000_000, "small", 200_000],
  [256, "large", 256],
  [2560, "large", 256],
])("a queue that is given %i %s records keeps the last %i, and counts the rest", (sent, size, kept) => {
  const queue = new Queue();
  for (let number = 0; number < sent; number++)
    queue.push([number, 1, "a", 30, "", size === "small" ? SMALL : LARGE, 0]);
  const reports = [];
  while (queue.length) reports.push({ id: "1", kind: "page", label: "", records: queue.takeBatch() });
  expect(show(reports)).toEqual(expected(kept, sent));
});

test("a tree that is met again does not count its suppressed calls twice", () => {
  const counts = [2, 1].map((calls) => {
    const tap = new Tap(hook, { kind: "worker", label: "" }, () => {});
    for (let i = 0; i < calls; i++) lg.getLogger("shop").debug(i);
    const { suppressed } = tap.report();
    tap.release();
    return suppressed;
  });
  expect(counts).toEqual([[["shop", "10", 2]], [["shop", "10", 1]]]);
});
