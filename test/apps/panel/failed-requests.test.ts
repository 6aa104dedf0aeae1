import { expect } from "vitest";
import { eachBrowser, serve } from "../../support/index.js";
import {
  clickText,
  copiedBy,
  MESSAGES,
  named,
  PRELUDE,
  pickFromMore,
  pickFromRecordMenu,
  QUERY,
  withText,
} from "../../support/panel.js";
import { seriousFaults } from "../../support/serious-faults.js";

const ASK = "window.ask = (url, init) => fetch(url, init).then((response) => response.text()).catch(() => {});";
const lines = (panel) =>
  expect.poll(async () => (await panel.texts(MESSAGES)).map((text) => text.replace(/ \{.*/, "")));

eachBrowser("failed requests are among the records, in the panel alone", async ({ browser, page }) => {
  const closed = await serve();
  await new Promise((resolve) => closed.server.close(resolve));
  const other = await serve({ "/private": "for its own pages" });
  const forbidden = await serve();
  const site = await serve(
    {
      "/app.ts": `${PRELUDE}${ASK} configure("info"); if (location.search) ask("/at-start");`,
      "/index.html": `<!doctype html><script type="module" src="/app.js"></script><script src="/unmapped.js"></script>`,
      "/unmapped.js": `window.say = (text) => getLogger("shop").info(text);\n//# sourceMappingURL=lost.map`,
      "/pay": (_, response) => response.writeHead(500, { "set-cookie": "id=in-a-cookie" }).end("in-a-body"),
      "/slow": () => page.evaluate(() => slow.abort()),
    },
    { headers: { "content-security-policy": `img-src 'self'` } },
  );
  const asked = [];
  site.server.on("request", ({ url }) => asked.push(url));
  await page.goto(site.origin);
  const { panel } = await browser.openPanel(page);
  await panel.waitFor(named("Level of root"));
  await page.evaluate(() => say("ready"));
  await expect.poll(() => asked).toContain("/lost.map");

  await page.evaluate(
    async (closed, other, forbidden) => {
      // Each step takes a few milliseconds, since that is all that the browser's times can tell apart.
      const pause = () => new Promise((resolve) => setTimeout(resolve, 20));
      say("paying");
      await ask("/pay", { method: "POST", body: "in-a-body", headers: { "x-key": "in-a-header" } });
      await pause();
      say("not paid");
      await ask("/app.js");
      await ask("/missing?page=2#part").then(pause);
      await ask(`${closed}/down`).then(pause);
      await ask(`${other}/private`).then(pause);
      await new Promise((onerror) => Object.assign(new Image(), { onerror, src: `${forbidden}/a.png` })).then(pause);
      window.slow = new AbortController();
      await ask("/slow", { signal: slow.signal }).then(pause);
      await ask("/last");
    },
    closed.origin,
    other.origin,
    forbidden.origin,
  );
  const isFirefox = browser.name === "firefox";
  const UNKNOWN = "Failed or cancelled:";
  const all = [
    "ready",
    "paying",
    "500 POST /pay",
    "not paid",
    "404 GET /missing?page=2",
    `${isFirefox ? UNKNOWN : "net::ERR_CONNECTION_REFUSED:"} GET ${closed.origin}/down`,
    `Blocked by CORS: GET ${other.origin}/private`,
    `${isFirefox ? UNKNOWN : "Blocked or refused:"} GET ${forbidden.origin}/a.png`,
    ...(isFirefox ? [`${UNKNOWN} GET /slow`] : []),
    "404 GET /last",
  ];
  await lines(panel).toEqual(all);
  expect(await panel.texts(".record.warn .message")).toHaveLength(isFirefox ? 3 : 0);
  expect(await page.evaluate(() => heard)).toEqual(["ready", "paying", "not paid"]);
  expect((await panel.texts(named("Loggers"))).join()).not.toContain("browser");

  const json = await copiedBy(panel, () => pickFromRecordMenu(panel, "POST /pay", "Copy as JSON"));
  expect(JSON.parse(json)).toMatchObject({
    name: "browser.network",
    level: 40,
    fields: { status: 500, url: site.url("/pay"), ms: expect.any(Number) },
  });
  expect(json).not.toContain("in-a-");
  await panel.fill(QUERY, "status>=500 | paying");
  await lines(panel).toEqual(all.slice(1, 3));
  await panel.fill(QUERY, "");
  await lines(panel).toEqual(all);

  await clickText(panel, MESSAGES, "POST /pay");
  await panel.rightClick(await withText(panel, MESSAGES, "POST /pay"));
  await panel.waitFor(".menu");
  expect((await panel.texts(".menu button")).join()).not.toMatch(/Mute|Solo|Store/);
  if (!isFirefox) expect(await seriousFaults(panel)).toEqual([]);
  await clickText(panel, ".menu button", "Hide failed requests");
  await lines(panel).toEqual(["ready", "paying", "not paid"]);
  await panel.waitFor('.hidden-count[title*="and failed requests"]');
  await pickFromMore(panel, "Failed requests");
  await lines(panel).toEqual(all);
  expect(await page.evaluate(() => localStorage.loggrove ?? "")).not.toContain("browser");

  await panel.click(named("Clear records"));
  await page.evaluate(() => {
    redact({ keys: ["token"], patterns: [/\d{16}/] });
    return ask("/cards/4242424242424242/charge?token=abc");
  });
  const masked = "404 GET /cards/[redacted]/charge?token=[redacted]";
  await lines(panel).toEqual([masked]);
  await page.goto(site.url("/?again"));
  await lines(panel).toEqual([masked, "404 GET /at-start"]);
  expect((await panel.texts(".record"))[1]).toContain("Navigated to");
  await pickFromMore(panel, "Preserve log");
  await page.reload();
  await expect.poll(() => panel.texts(".record")).toEqual([expect.stringContaining("/at-start")]);
  await pickFromMore(panel, "Preserve log");

  await panel.click(named("Clear records"));
  const plain = await serve({ "/app.ts": ASK });
  await page.goto(plain.origin);
  await panel.waitFor(".empty h2");
  await page.evaluate(() => ask("/before"));
  await clickText(panel, ".empty button", "Capture this page");
  await lines(panel).toEqual(["404 GET /before"]);
});
