import { readdir, readFile } from "node:fs/promises";
import { expect } from "vitest";
import {
  closeTab,
  eachBrowser,
  eachEngine,
  inChromium,
  inFirefox,
  inWebKit,
  serve,
  stallOnce,
  writeFolder,
} from "../support/index.js";

const app = `
  import { getLogger } from "loggrove";
  import { storeHandler } from "loggrove/store";
  window.reports = [];
  console.error = (...args) => reports.push(args.join(" "));
  window.start = (options) => {
    window.store = storeHandler({ interval: 600_000, ...options });
    window.log = getLogger("shop");
    log.propagate = false;
    log.addHandler(store);
  };
  window.settled = (request) => new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
`;
const files = { "/app.ts": app, "/other.html": "<title>Other</title>" };

async function open(page, site, options = {}) {
  await page.goto(site.origin);
  await page.evaluate((options) => start(options), options);
  return page;
}

const parse = (text) => text.match(/.+/g)?.map((line) => JSON.parse(line)) ?? [];
const messages = async (page) => parse(await page.evaluate(() => store.read())).map(({ message }) => message);
const warnAndFlush = (page, message) =>
  page.evaluate((message) => {
    log.warn(message);
    return store.flush();
  }, message);

eachEngine("the log is written in time, outlasts a reload, and can be cleared", async ({ browser, page }) => {
  const site = await serve(files);
  await open(page, site, { interval: 10 });
  await page.evaluate(() => log.with({ id: 7 }).error("é", new Error("a", { cause: new Error("b") })));
  const reader = await open(await browser.newPage(), site);
  await expect.poll(() => messages(reader)).toHaveLength(1);
  await open(page, site);
  expect(parse(await page.evaluate(() => store.read()))).toMatchObject([
    { version: 1, name: "shop", fields: { id: 7 }, args: ["é", { props: { cause: { stack: expect.any(String) } } }] },
  ]);
  await page.evaluate(() => {
    log.warn("before");
    store.clear();
    log.warn("after");
  });
  expect([await messages(page), await messages(reader)]).toEqual([["after"], ["after"]]);
});

eachEngine("what waits is written as the page goes, also from a later pagehide listener", async ({ page }) => {
  const site = await serve(files);
  const expected = [];
  for (const leave of [() => page.reload(), () => page.goto(site.url("/other.html"))]) {
    await open(page, site);
    expect(await messages(page)).toEqual(expected);
    await page.evaluate(() => {
      log.warn("waiting");
      addEventListener("pagehide", () => log.warn("goodbye"));
    });
    await leave();
    expected.push("waiting", "goodbye");
  }
  await open(page, site);
  await expect.poll(() => messages(page)).toEqual(expected);
});

inChromium("a record that would queue behind a write is parked as the page goes, and stored once", async ({ page }) => {
  const site = await serve(files);
  await open(page, site);
  await messages(page);
  await page.evaluate(() => {
    log.warn("waiting");
    addEventListener("pagehide", () => log.warn("goodbye"));
  });
  await page.reload();
  const parked = () => page.evaluate(() => Object.values(localStorage).join(""));
  expect(parse(await parked()).map(({ message }) => message)).toEqual(["goodbye"]);
  await open(page, site);
  expect([await messages(page), await parked()]).toEqual([["waiting", "goodbye"], ""]);
});

eachEngine("what waits is written as its tab closes", async ({ browser, page }) => {
  const site = await serve(files);
  await open(page, site);
  const closing = await open(await browser.newPage(), site);
  await messages(closing);
  await closing.evaluate(() => log.warn("waiting"));
  await closeTab(closing);
  await expect.poll(() => messages(page)).toEqual(["waiting"]);
});

inWebKit("a write that the leaving page aborts is made once, also after Back", async ({ page }) => {
  const site = await serve(files);
  await open(page, site);
  await warnAndFlush(page, "written");
  await page.evaluate(() => {
    log.warn("aborted");
    // With `capture`, the app's own flush comes before the handler's listeners.
    addEventListener("pagehide", () => store.flush(), { capture: true });
    window.isFirstPage = true;
  });
  await page.goto(site.url("/?next"));
  await page.evaluate(() => start());
  expect(await messages(page)).toEqual(["written", "aborted"]);
  await page.evaluate(() => history.back());
  await expect.poll(() => page.evaluate(() => window.isFirstPage).catch(() => false)).toBe(true);
  expect(await messages(page)).toEqual(["written", "aborted"]);
  expect(await page.evaluate(() => [reports, localStorage.length])).toEqual([[], 0]);
});

inWebKit("a page's last records take little of localStorage, and clear() removes them", async ({ page }) => {
  const site = await serve(files);
  for (let visits = 0; visits < 3; visits++) {
    await open(page, site);
    // This waits for the database, and writes nothing.
    await page.evaluate(() => settled(indexedDB.open("loggrove-log")).then(() => log.warn("x".repeat(50_000))));
  }
  await open(page, site);
  expect(await page.evaluate(() => localStorage.length)).toBe(2);
  await page.evaluate(() => store.clear());
  expect([await messages(page), await page.evaluate(() => localStorage.length)]).toEqual([[], 0]);
});

inFirefox("a write that the closing tab stops midway is made once", async ({ browser, page }) => {
  const site = await serve(files);
  await open(page, site);
  const steps = { transaction: "IDBDatabase", add: "IDBObjectStore", commit: "IDBTransaction" };
  const expected = [];
  for (const [method, owner] of Object.entries(steps)) {
    const closing = await open(await browser.newPage(), site);
    await messages(closing);
    await stallOnce(closing, `${owner}.prototype`, method);
    await closing.evaluate((message) => log.warn(message), method);
    await closeTab(closing);
    expected.push(method);
    await expect.poll(() => messages(page)).toEqual(expected);
  }
});

eachEngine("tabs that write at once keep the bound, the newest records and a true count", async ({ browser, page }) => {
  const site = await serve(files);
  const maxBytes = 20_000;
  const tabs = [page, await browser.newPage(), await browser.newPage()];
  for (const tab of tabs) await open(tab, site, { maxBytes });
  const write = async (id) => {
    for (let i = 0; i < 400; i++) {
      log.warn(`${id} ${i} é`);
      if (i % 20 === 19) await store.flush();
    }
  };
  await Promise.all(tabs.map((tab, id) => tab.evaluate(write, id)));
  await warnAndFlush(page, "x".repeat(maxBytes));
  await warnAndFlush(page, "last");

  const text = await tabs[1].evaluate(() => store.read());
  const [notice, ...records] = parse(text);
  const bytes = Buffer.byteLength(text.slice(text.indexOf("\n") + 1));
  expect([bytes <= maxBytes, bytes > maxBytes * 0.9]).toEqual([true, true]);
  expect(notice.fields.dropped + records.length).toBe(1202);
  expect(new Set(records.map(({ message }) => message)).size).toBe(records.length);
  expect(records.map(({ time }) => time)).toEqual(records.map(({ time }) => time).sort());
  expect(records.at(-1).message).toBe("last");
});

eachEngine("a database from a newer version is left untouched, with a notice", async ({ browser, page }) => {
  const site = await serve(files);
  await open(page, site);
  await warnAndFlush(page, "old");
  const newer = await browser.newPage(site.origin);
  const contents = async () => {
    const database = await settled(indexedDB.open("loggrove-log", 2));
    return settled(database.transaction("chunks").objectStore("chunks").getAll());
  };
  // The upgrade goes through only if the first tab lets go of its connection.
  const before = await newer.evaluate(contents);
  await page.evaluate(() => store.clear());
  await warnAndFlush(page, "new");
  expect(await messages(page)).toEqual(["new"]);
  expect(await page.evaluate(() => reports)).toEqual([expect.stringContaining("a newer Loggrove")]);
  expect([before.length, await newer.evaluate(contents)]).toEqual([1, before]);
});

eachEngine("a database of version 1 can be read and added to", async ({ page }) => {
  await page.goto((await serve(files)).origin);
  await page.evaluate(async () => {
    const text = `{"version":1,"time":"2020-01-01T00:00:00.000Z","level":30,"levelName":"warn","name":"","message":"old","fields":{},"args":["old"]}\n`;
    const opening = indexedDB.open("loggrove-log", 1);
    opening.onupgradeneeded = () => {
      const chunks = opening.result.createObjectStore("chunks", { autoIncrement: true });
      chunks.add({ text, bytes: text.length, count: 1 });
      chunks.add({ text: "", bytes: 0, count: 2 });
      opening.result.createObjectStore("meta").put({ counted: 1, bytes: text.length, dropped: 3 }, "totals");
    };
    (await settled(opening)).close();
    start();
    log.warn("new");
  });
  expect(await messages(page)).toEqual(["5 records were dropped", "old", "new"]);
});

eachEngine("with storage blocked it works from memory, and says so once", async ({ page }) => {
  // A sandboxed page has no storage, and even its own scripts are cross-origin.
  const headers = { "Content-Security-Policy": "sandbox allow-scripts", "Access-Control-Allow-Origin": "*" };
  await open(page, await serve(files, { headers }));
  await warnAndFlush(page, "one");
  await warnAndFlush(page, "two");
  expect(await messages(page)).toEqual(["one", "two"]);
  expect(await page.evaluate(() => reports)).toEqual([expect.stringContaining("storage is blocked")]);
});

eachBrowser("saving goes on after site data is cleared", async ({ browser, page }) => {
  const site = await serve(files);
  await open(page, site);
  await warnAndFlush(page, "before");
  await browser.clearSiteData(site.origin);
  await warnAndFlush(page, "after");
  await page.evaluate(() => store.flush());
  expect(await messages(await open(await browser.newPage(), site))).toEqual(["after"]);
});

inChromium("with storage full it works from memory, and saves when there is room", async ({ browser, page }) => {
  const site = await serve(files);
  const session = await page.createCDPSession();
  await session.send("Storage.overrideQuotaForOrigin", { origin: site.origin, quotaSize: 30_000 });
  await open(page, site);
  await page.evaluate(() => {
    for (let i = 0; i < 5000; i++) log.warn(crypto.randomUUID());
  });
  expect(await messages(page)).toHaveLength(5000);
  expect(await page.evaluate(() => reports)).toEqual([expect.stringContaining("storage is full")]);
  await session.send("Storage.overrideQuotaForOrigin", { origin: site.origin });
  await page.evaluate(() => store.flush());
  expect(await messages(await open(await browser.newPage(), site))).toHaveLength(5000);
});

inChromium("download saves the log as a file", async ({ page }) => {
  await open(page, await serve(files));
  const downloadPath = await writeFolder();
  const session = await page.createCDPSession();
  await session.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath });
  await page.evaluate(() => {
    log.warn("é");
    return store.download();
  });
  await expect.poll(() => readdir(downloadPath)).toContain("loggrove-log.jsonl");
  expect(await readFile(`${downloadPath}/loggrove-log.jsonl`, "utf8")).toBe(await page.evaluate(() => store.read()));
});

eachEngine("close writes what waits and lets go of the database, which can still be read", async ({ page }) => {
  await page.goto((await serve(files)).origin);
  const connections = await page.evaluate(async () => {
    const connections = new Set();
    const { transaction, close } = IDBDatabase.prototype;
    IDBDatabase.prototype.transaction = function (...args) {
      connections.add(this);
      return transaction.apply(this, args);
    };
    IDBDatabase.prototype.close = function () {
      connections.delete(this);
      close.call(this);
    };
    start();
    log.warn("waiting");
    await store.close();
    const afterClose = connections.size;
    await store.read();
    return [afterClose, connections.size];
  });
  expect([connections, await messages(page)]).toEqual([[0, 0], ["waiting"]]);
  await page.evaluate(() => start());
  expect(await messages(page)).toEqual(["waiting"]);
});
