import { text } from "node:stream/consumers";
import { expect } from "vitest";
import { closeTab, eachEngine, inFirefox, serve, stallOnce } from "../support/index.js";

const app = `
  import { getLogger } from "loggrove";
  import { httpHandler } from "loggrove/http";
  window.handler = httpHandler({ url: "/logs", interval: 600_000, batchSize: 10_000, retryDelay: 600_000 });
  window.log = getLogger("shop");
  log.propagate = false;
  log.addHandler(handler);
`;

async function openShop(page, ...statuses) {
  const bodies = [];
  const site = await serve({
    "/app.ts": app,
    "/other.html": "<title>Other</title>",
    "/logs": async (request, response) => {
      const status = statuses.shift() ?? 200;
      const body = await text(request);
      if (status === 200) bodies.push(body);
      const [code, Location] = [status].flat();
      response.writeHead(code, Location && { Location }).end();
    },
    "/sign-in": (_, response) => response.writeHead(200, { "Content-Type": "text/html" }).end("<h1>Sign in</h1>"),
    "/moved": async (request, response) => {
      bodies.push(await text(request));
      response.writeHead(204).end();
    },
  });
  await page.goto(site.origin);
  const messages = () => bodies.flatMap((body) => body.match(/.+/g)).map((line) => JSON.parse(line).message);
  return { bodies, messages, leave: () => page.goto(site.url("/other.html")) };
}

// The server knows of its refusal before the page does. The timer of the retry shows that the page knows too.
function sendUntilBackOff(page, message) {
  return page.evaluate(
    (message) =>
      new Promise((resolve) => {
        log.warn(message);
        handler.flush();
        const native = setTimeout;
        window.setTimeout = (run, delay) => {
          if (delay >= 60_000) resolve();
          return native(run, delay);
        };
      }),
    message,
  );
}

eachEngine("what waits is sent as the page goes, also from a later pagehide listener", async ({ page }) => {
  const { messages, leave } = await openShop(page);
  await page.evaluate(() => {
    log.warn("waiting");
    addEventListener("pagehide", () => log.warn("goodbye"));
  });
  await leave();
  await expect.poll(() => messages().sort()).toEqual(["goodbye", "waiting"]);
});

eachEngine("what waits is sent as its tab closes", async ({ browser }) => {
  const page = await browser.newPage();
  const { messages } = await openShop(page);
  await page.evaluate(() => log.warn("waiting"));
  await closeTab(page);
  await expect.poll(messages).toEqual(["waiting"]);
});

inFirefox("a last send that the closing tab stops midway is made again", async ({ browser }) => {
  for (let tab = 0; tab < 5; tab++) {
    const page = await browser.newPage();
    const { messages } = await openShop(page);
    await stallOnce(page, "window", "fetch");
    await page.evaluate(() => log.warn("waiting"));
    await closeTab(page);
    await expect.poll(messages).toEqual(["waiting"]);
  }
});

eachEngine("the last send holds the newest records that fit in 64 kB, and counts the rest", async ({ page }) => {
  const { bodies, messages, leave } = await openShop(page, 503);
  await sendUntilBackOff(page, "refused");
  await page.evaluate(() => {
    for (let i = 1; i < 1000; i++) log.warn(`${"é".repeat(200)} ${i}`);
  });
  await leave();
  await expect.poll(() => bodies).toHaveLength(1);
  const [notice, ...sent] = messages();
  expect([notice, sent.at(-1).slice(-3)]).toEqual([`${1000 - sent.length} records were dropped`, "999"]);
  expect([Buffer.byteLength(bodies[0]) <= 65_536, Buffer.byteLength(bodies[0]) > 60_000]).toEqual([true, true]);
});

eachEngine("a batch that waits for a retry goes in the last send, and sending resumes after Back", async ({ page }) => {
  const { messages, leave } = await openShop(page, 503);
  await sendUntilBackOff(page, "refused");
  await leave();
  await expect.poll(messages).toEqual(["refused"]);
  await page.evaluate(() => history.back());
  await expect.poll(() => page.evaluate(() => "handler" in window).catch(() => false)).toBe(true);
  await page.evaluate(() => {
    log.warn("back");
    handler.flush();
  });
  await expect.poll(messages).toEqual(["refused", "back"]);
});

eachEngine("a redirect to a sign-in page counts as dropped, and one to a log server delivers", async ({ page }) => {
  const toSignIn = (status) => [status, "/sign-in"];
  const { messages } = await openShop(page, toSignIn(302), toSignIn(307), [308, "/moved"], toSignIn(303));
  const dropped = await page.evaluate(async () => {
    const counts = [];
    for (const message of ["302", "307", "308"]) {
      log.warn(message);
      await handler.flush();
      counts.push(handler.dropped);
    }
    log.warn("last send");
    dispatchEvent(new Event("pagehide"));
    return counts;
  });
  expect([dropped, messages()]).toEqual([[1, 2, 2], ["308"]]);
  await expect.poll(() => page.evaluate(() => handler.dropped)).toBe(3);
});

eachEngine("after a 413, the last send is made in parts", async ({ page }) => {
  const { bodies, messages, leave } = await openShop(page, 413);
  await page.evaluate(async () => {
    for (const message of "abcd") log.warn(message);
    await handler.flush();
    for (const message of "efgh") log.warn(message);
  });
  await leave();
  await expect.poll(() => messages().sort()).toEqual([..."abcdefgh"]);
  expect(bodies).toHaveLength(4);
});
