import { expect, test } from "vitest";
import { Connection } from "../../../../devtools-panel/model/page/connection.js";
import { addressOf } from "../../../../devtools-panel/model/records/request-row.js";
import { readValues } from "../../../../devtools-panel/model/records/row.js";
import { openDatabase } from "../saved/fresh-database.js";

const SHOP = "http://shop.test";

function connect({ preservesLog = true } = {}) {
  const host = {
    timers: [],
    sleep: () => new Promise((resolve) => host.timers.push(resolve)),
    onRequestFailed: (tell) => Object.assign(host, { tell }),
  };
  const connection = new Connection(host, openDatabase(), { preservesLog: () => preservesLog, inspected() {} });
  connection.requests.start();
  /** Two replies of the document that began at that time. Without `report`, it has no runtime. */
  const pull = (began, report, origin = SHOP) => {
    connection.page.origin.value = connection.originOf(origin);
    const reports = report ? [{ id: `${began}`, kind: "page", label: "", records: [], ...report }] : [];
    const reply = {
      document: `${began}`,
      url: `${origin}/`,
      foreignFrames: 0,
      handover: [],
      reports,
      maps: [],
      more: false,
    };
    for (let i = 0; i < 2; i++) connection.receive(connection.page, connection.page.origin.value, reply);
  };
  const fail = (path, failed, started = failed - 5) =>
    host.tell({ method: "GET", url: SHOP + path, status: 404, started, failed });
  const rows = () => connection.store.rows.map((row) => row.marker ?? readValues(row.json).args[0]);
  return { connection, host, pull, fail, rows };
}

test("a failure goes before a record of the same millisecond, and after one of the millisecond that it began in", () => {
  const { pull, fail, rows } = connect();
  const record = (number, time, text) => [number, time, "shop", 30, "", JSON.stringify({ args: [text] }), 0];
  pull(1, { records: [record(0, 100, "asking"), record(1, 101, "failed")] });
  fail("/a", 101.8, 100);
  pull(1, {});
  expect(rows()).toEqual(["asking", "404 GET /a", "failed"]);
});

test.each([
  [true, ["404 GET /old", "navigation", "404 GET /new"]],
  [false, ["404 GET /new"]],
])("requests stay with their documents when Preserve log is %s", (preservesLog, expected) => {
  const { pull, fail, rows } = connect({ preservesLog });
  pull(1, {});
  fail("/new", 250);
  fail("/old", 150);
  pull(200, {});
  expect(rows()).toEqual(expected);
});

test("a failure that is reported after it was cleared stays away", () => {
  const { connection, pull, fail, rows } = connect();
  pull(1, {});
  connection.clear();
  fail("/before", Date.now() - 1000);
  fail("/after", Date.now() + 1000);
  pull(1, {});
  expect(rows()).toEqual(["404 GET /after"]);
});

test("a page without a runtime lists none, until it has one, and counts those beyond 1,000", () => {
  const { connection, pull, fail, rows } = connect();
  pull(1);
  for (let i = 0; i < 1003; i++) fail(`/${i}`, 100 + i);
  pull(1);
  expect(rows()).toEqual([]);
  pull(1, {});
  expect([rows().length, rows()[0], connection.store.dropped.value]).toEqual([1000, "404 GET /3", 3]);
});

test("failures are listed though the page does not answer", async () => {
  const { host, pull, fail, rows } = connect();
  pull(1, {});
  fail("/a", 100);
  host.timers.pop()();
  await expect.poll(rows).toEqual(["404 GET /a"]);
});

test("a request of a page that redacts is masked, even once the tab has left for another site", () => {
  const { pull, fail, rows } = connect();
  pull(1, { redacts: true });
  fail("/a?key=1", 100);
  pull(200, {}, "http://other.test");
  fail("/a?key=2", 300);
  pull(200, {}, "http://other.test");
  expect(rows()).toEqual([expect.stringContaining("key=[redacted]"), "navigation", expect.stringContaining("key=2")]);
});

test("a request of a page that redacts is masked while the next site keeps the panel waiting", async () => {
  const { connection, host, pull, fail, rows } = connect();
  pull(1, { redacts: true });
  fail("/a?key=1", 100);
  connection.page.origin.value = connection.originOf("http://other.test");
  host.timers.pop()();
  await expect.poll(rows).toEqual([expect.stringContaining("key=[redacted]")]);
});

test("a request of a page that redacts is masked, though the page left before its first pull", () => {
  const { connection, pull, fail, rows } = connect();
  pull(1, {});
  fail("/callback?code=1", 150);
  const handover = [{ id: "100", kind: "page", label: "", records: [], redacts: true }];
  const reply = { document: "200", url: "", foreignFrames: 0, handover, reports: [], maps: [], more: false };
  connection.receive(connection.page, connection.page.origin.value, reply);
  expect(rows()[0]).toContain("code=[redacted]");
});

test.each([
  ["http://ann:secret@shop.test/a?b=c#d", false, "http://shop.test/a?b=c"],
  ["http://shop.test/api/v2/orders/17/app.min.js", true, "http://shop.test/api/v2/orders/17/app.min.js"],
  [
    "http://shop.test/users/ann@shop.test/reset/a1B2c3?abc&x[0]=1&",
    true,
    "http://shop.test/users/[redacted]/reset/[redacted]?[redacted]&x[0]=[redacted]&[redacted]",
  ],
  ["data:text/plain,secret", true, "data:text/[redacted]"],
  ["no address", true, "[redacted]"],
])("%s, masked: %s", (url, isMasked, expected) => {
  expect(addressOf(url, isMasked)).toBe(expected);
});
