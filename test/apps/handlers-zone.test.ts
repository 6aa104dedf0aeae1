import { text } from "node:stream/consumers";
import { expect } from "vitest";
import { eachBrowser, serve } from "../support/index.js";

// Angular starts a change detection after each task of its zone, and is stable when none is pending.
const app = `
  import "zone.js";
  import { flush, getLogger } from "loggrove";
  import { httpHandler } from "loggrove/http";
  import { storeHandler } from "loggrove/store";
  window.tasks = [];
  const zone = Zone.current.fork({
    name: "app",
    onScheduleTask(parent, _, target, task) {
      tasks.push(task.source);
      return parent.scheduleTask(target, task);
    },
  });
  window.inZone = (fn) => zone.run(fn);
  window.flush = flush;
  window.log = getLogger("shop");
  log.propagate = false;
  inZone(() => {
    window.http = httpHandler({ url: "/logs", interval: 10, retryDelay: 10, batchSize: 3 });
    window.store = storeHandler({ interval: 10 });
    log.addHandler(http);
    log.addHandler(store);
  });
`;

eachBrowser("the HTTP and store handlers and flush schedule nothing in the app's zone", async ({ page }) => {
  const statuses = [503];
  const sent = [];
  const site = await serve({
    "/app.ts": app,
    "/logs": async (request, response) => {
      const status = statuses.shift() ?? 200;
      const lines = (await text(request)).match(/.+/g);
      if (status === 200) sent.push(...lines.map((line) => JSON.parse(line).message));
      response.writeHead(status).end();
    },
  });
  // Firefox awaits only native promises, so the functions below that give one of zone.js are async.
  await page.goto(site.origin);
  await page.evaluate(() => inZone(() => log.warn("timed")));
  await expect.poll(() => sent).toEqual(["timed"]);
  await page.evaluate(() => inZone(() => [..."abcd"].map((message) => log.warn(message))));
  await page.evaluate(async () => inZone(() => flush()));
  await page.evaluate(() => {
    dispatchEvent(new Event("pagehide"));
    inZone(() => log.warn("last"));
  });
  await expect.poll(() => sent).toEqual(["timed", ..."abcd", "last"]);
  await page.evaluate(async () => inZone(() => http.close()));
  await page.evaluate(async () => inZone(() => store.close()));
  expect((await page.evaluate(async () => inZone(() => store.read()))).match(/.+/g)).toHaveLength(6);
  expect(await page.evaluate(() => tasks)).toEqual([]);

  await page.evaluate(() => inZone(() => void flush().then(() => (window.zoneAfter = Zone.current.name))));
  await expect.poll(() => page.evaluate(() => window.zoneAfter)).toBe("app");
});
