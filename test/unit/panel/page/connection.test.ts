import { expect, onTestFinished, test, vi } from "vitest";
import { Connection } from "../../../../devtools-panel/model/page/connection.js";
import { Link } from "../../../../devtools-panel/model/page/link.js";
import { setRule } from "../../../../devtools-panel/model/saved/edits.js";
import { openDatabase } from "../saved/fresh-database.js";

const SHOP = "http://shop.test";
const PAY = "http://pay.test";

/** A tree's report of records with these texts, numbered from `first`. */
function reportOf(id, texts, { first = 0, time = 1000 } = {}) {
  const records = texts.map((text, i) => [first + i, time, "shop", 30, "", JSON.stringify({ args: [text] }), 0]);
  return { id, kind: "page", label: "", records };
}

function replyOf(origin, document, members) {
  const empty = { foreignFrames: 0, handover: [], reports: [], maps: [], more: false };
  return { document, url: `${origin}/${document}`, ...empty, ...members };
}

/** A connection, and a way to hand it replies as its links would. */
function connect({ preservesLog = true, host = {} } = {}) {
  const connection = new Connection(host, openDatabase(), {
    preservesLog: () => preservesLog,
    inspected: () => undefined,
  });
  const receive = (document, { link = connection.page, origin = SHOP, ...members } = {}) => {
    link.origin.value = connection.originOf(origin);
    connection.receive(link, link.origin.value, replyOf(origin, document, members));
  };
  const logIn = (document, texts, members = {}) =>
    receive(document, { reports: [reportOf(document, texts)], ...members });
  const rows = () => connection.store.rows.map(({ text }) => text.split("\n")[0]);
  return { connection, receive, logIn, rows };
}

test("a navigation is marked between the records of two documents, even if the clock went back", () => {
  const { connection, receive, logIn, rows } = connect();
  logIn("one", ["first"]);
  const first = connection.page.document;
  receive("one", { url: `${SHOP}/pushed`, reports: [reportOf("one", ["second"], { first: 1 })] });
  receive("two", { reports: [reportOf("two", ["third"], { time: 5 })] });
  expect(rows()).toEqual(["first", "second", `Navigated to ${SHOP}/two`, "third"]);
  expect([first.isLive, connection.page.document.isLive]).toEqual([false, true]);
});

test("an empty log gets no mark", () => {
  const { receive, logIn, rows } = connect();
  receive("one");
  logIn("two", ["first"]);
  expect(rows()).toEqual(["first"]);
});

test.each([`${PAY}/`, `${SHOP}.pay.test/`])("a page that claims to be at %s is shown by its origin", (url) => {
  const { receive, logIn, rows } = connect();
  logIn("one", ["first"]);
  receive("two", { url });
  expect(rows()).toEqual(["first", `Navigated to ${SHOP}`]);
});

test("a document of another origin is new, whatever it calls itself", () => {
  const { receive, logIn, rows } = connect();
  logIn("one", ["first"]);
  receive("one", { origin: PAY });
  expect(rows()).toEqual(["first", `Navigated to ${PAY}/one`]);
});

test("a page that comes back from the cache is the same document, and repeats no record", () => {
  const { connection, receive, logIn, rows } = connect();
  logIn("one", ["first"]);
  const first = connection.page.document;
  receive("two");
  logIn("one", ["first", "second"]);
  expect(connection.page.document).toBe(first);
  expect(first.isLive).toBe(true);
  expect(rows()).toEqual(["first", `Navigated to ${SHOP}/two`, `Navigated to ${SHOP}/one`, "second"]);
});

test("only the last three documents keep their source maps", () => {
  const { connection, receive } = connect();
  const forgets = ["a", "b", "c", "d", "e"].map((document) => {
    receive(document);
    return vi.spyOn(connection.page.document.maps, "forget");
  });
  expect(forgets.map(({ mock }) => mock.calls.length)).toEqual([1, 1, 0, 0, 0]);
});

test("what the last document logged as it closed goes before the mark", () => {
  const { logIn, rows } = connect();
  logIn("one", ["first"]);
  logIn("two", ["third"], { handover: [reportOf("one", ["first", "closing"])] });
  expect(rows()).toEqual(["first", "closing", `Navigated to ${SHOP}/two`, "third"]);
});

test("without Preserve log a navigation clears the log, and a late handover does not refill it", () => {
  const { receive, logIn, rows } = connect({ preservesLog: false });
  logIn("one", ["first"]);
  logIn("two", ["second"], { handover: [reportOf("one", ["closing"], { first: 1 })] });
  receive("two", { handover: [reportOf("one", ["late"], { first: 2 })] });
  expect(rows()).toEqual(["second"]);
});

test("a frame's navigation neither clears the log nor marks it", () => {
  const { connection, logIn, rows } = connect({ preservesLog: false });
  const frame = { link: new Link(connection, `${PAY}/`), origin: PAY };
  logIn("page", ["page"]);
  logIn("one", ["first"], frame);
  logIn("two", ["second"], frame);
  expect(rows()).toEqual(["page", "first", "second"]);
});

test("each origin takes the settings that its own page offers, and a sandboxed frame has no say", () => {
  const { connection, receive } = connect();
  const offer = (name, updatedAt) => JSON.stringify({ version: 1, updatedAt, loggers: { [name]: { muted: true } } });
  receive("page", { offer: offer("page", 1), unsaved: "its storage is full" });
  receive("frame", { link: new Link(connection, `${PAY}/`), origin: PAY, offer: offer("frame", 2) });
  receive("sandboxed", { link: new Link(connection, `${SHOP}/ad`), offer: offer("sandboxed", 3) });
  const origins = [...connection.origins.value.values()];
  expect(origins.map(({ name, settings, unsaved }) => [name, settings.value.loggers, unsaved.value])).toEqual([
    [SHOP, { page: { muted: true } }, "its storage is full"],
    [PAY, { frame: { muted: true } }, undefined],
  ]);
});

test("settings are saved for each origin but the opaque one", async () => {
  const { connection } = connect();
  for (const origin of [SHOP, "null"].map((name) => connection.originOf(name))) {
    origin.edit(setRule("shop", { muted: true }));
    await origin.saved.settled;
  }
  expect(await (await openDatabase().open()).getAllKeys("origins")).toEqual([SHOP]);
});

test("an origin is live while its document has a tree", () => {
  const { connection, receive, logIn } = connect();
  receive("one");
  expect(connection.liveOrigins.value).toEqual([]);
  logIn("one", []);
  const listed = connection.liveOrigins.value;
  expect(listed.map(({ name }) => name)).toEqual([SHOP]);
  receive("one");
  expect(connection.liveOrigins.value).toBe(listed);
  receive("two");
  expect(connection.liveOrigins.value).toEqual([]);
});

test("the console's capture is set once in each document, and again if that failed", async () => {
  const set = vi.fn().mockRejectedValueOnce(new Error("navigating")).mockResolvedValue(undefined);
  const { connection, receive } = connect({ host: { capture: { set } } });
  const callsOnTwoReplies = async (document) => {
    receive(document);
    receive(document);
    await Promise.allSettled(set.mock.results.map(({ value }) => value));
    return set.mock.calls.splice(0);
  };
  const choose = (capture) => connection.originOf(SHOP).saved.update((data) => ({ ...data, capture }));

  expect(await callsOnTwoReplies("one")).toEqual([]);
  choose(true);
  expect(await callsOnTwoReplies("one")).toEqual([[SHOP, true]]);
  expect(await callsOnTwoReplies("one")).toEqual([[SHOP, true]]);
  expect(await callsOnTwoReplies("one")).toEqual([]);
  expect(await callsOnTwoReplies("two")).toEqual([[SHOP, true]]);
  choose(false);
  expect(await callsOnTwoReplies("two")).toEqual([[SHOP, false]]);
});

test("a worker is out of the capture's sight until it reports a console of its own", () => {
  const { connection, receive } = connect({ host: { capture: { set: async () => {} } } });
  const { began, missesWorker, alwaysSites } = connection.capture;
  const capture = { isLate: false, workers: 1 };
  const worker = (loggers) => ({ ...reportOf("worker", []), kind: "worker", loggers });
  alwaysSites.value = [SHOP];
  receive("one", { capture, reports: [worker(["", "shop"])] });
  expect([began.value, missesWorker.value]).toEqual(["early", true]);
  receive("one", { capture, reports: [worker(["console"])] });
  expect(missesWorker.value).toBe(false);
  receive("two", { capture: { isLate: true, workers: 1 } });
  expect([began.value, missesWorker.value]).toEqual(["late", true]);
  receive("three", { origin: PAY, capture });
  expect([began.value, missesWorker.value]).toEqual([undefined, false]);
});

test("the build plugin's capture counts although nobody chose it, even where the host cannot capture", () => {
  const { connection, receive } = connect({ host: {} });
  const { began, missesWorker, isByPlugin } = connection.capture;
  receive("one", { capture: { isLate: false, workers: 1, isByPlugin: true } });
  expect([began.value, missesWorker.value, isByPlugin.value]).toEqual(["early", true, true]);
  receive("two", {});
  expect([began.value, missesWorker.value, isByPlugin.value]).toEqual([undefined, false, false]);
});

test("once started it pulls from the page and its frames, and once stopped from neither", async () => {
  const sleepers = [];
  const host = {
    sleep: () => new Promise((resolve) => sleepers.push(resolve)),
    listFrames: async () => [`${PAY}/`],
    pull: vi.fn(async (frame) => {
      const [origin, name] = frame ? [PAY, "frame"] : [SHOP, "page"];
      const reply = replyOf(origin, name, { foreignFrames: 1, reports: [reportOf(name, [name])] });
      return { origin, reply: JSON.stringify(reply) };
    }),
  };
  const wakeSleepers = async () => {
    for (const wake of sleepers.splice(0)) wake();
    await new Promise((resolve) => setImmediate(resolve));
  };
  const { connection, rows } = connect({ host });
  onTestFinished(() => connection.stop());
  connection.start();
  await expect.poll(() => wakeSleepers().then(rows), { interval: 1 }).toEqual(["page", "frame"]);
  expect(connection.liveOrigins.value.map(({ name }) => name)).toEqual([SHOP, PAY]);

  connection.stop();
  host.pull.mockClear();
  await wakeSleepers();
  await wakeSleepers();
  expect([host.pull.mock.calls, sleepers]).toEqual([[], []]);
});
