import { expect } from "vitest";
import { eachBrowser, inChromium, serve } from "../support/index.js";
import { MESSAGES, messages, named, PRELUDE, pickFromMore, RECORDS } from "../support/panel.js";

const PAGE = `<!doctype html><script type="module" src="/app.js"></script>`;
const APP = `${PRELUDE}
  const name = location.search.slice(1);
  const log = getLogger("shop");
  log.warn(name + " loaded");
  // Added late, so that it runs after the agent's own listener.
  window.leave = (go) => {
    addEventListener("pagehide", () => log.warn(name + " hidden"), { once: true });
    log.warn(name + " leaving");
    setTimeout(go);
  };
  addEventListener("pageshow", ({ persisted }) => persisted && log.warn(name + " restored"));`;

const status = (panel) => expect.poll(async () => (await panel.texts(".status-bar span")).slice(0, -1));

eachBrowser("the panel follows navigations, and neither loses nor doubles a record", async ({ browser, page }) => {
  const files = { "/app.ts": APP, "/next.html": PAGE };
  const [site, other] = [await serve(files), await serve(files)];
  await page.goto(site.url("/?a"));
  const { panel } = await browser.openPanel(page);
  await messages(panel).toEqual(["a loaded"]);
  const step = async (go, expected) => {
    await panel.click(named("Clear records"));
    await page.evaluate(`void leave(() => ${go})`);
    await messages(panel).toEqual(expected);
  };

  await step("location.reload()", ["a leaving", "a hidden", "a loaded"]);
  expect(await panel.texts(`${RECORDS} .marker`)).toEqual([`Navigated to ${site.url("/?a")}`]);
  await page.evaluate(() => history.replaceState(null, "", "#cart"));
  await step(`location.assign("/next.html?b")`, ["a leaving", "a hidden", "b loaded"]);

  await panel.click(named("Clear records"));
  await page.evaluate(() => void leave(() => history.back()));
  await messages(panel).toContain("a restored");
  const expected = ["a restored", "b hidden", "b leaving"];
  // A page from Firefox's back/forward cache has its own copy of sessionStorage, so b's last records wait in b.
  if (browser.name === "firefox") {
    await page.evaluate(() => void setTimeout(() => history.forward()));
    await messages(panel).toContain("b restored");
    await page.evaluate(() => void setTimeout(() => history.back()));
    expected.push("a restored", "b restored");
  }
  // Chromium may restore one page before it hides the other.
  await expect.poll(async () => (await panel.texts(MESSAGES)).sort()).toEqual(expected.sort());

  // What a page logs as the tab leaves its origin waits there until the tab is back.
  await panel.click(named("Clear records"));
  await page.evaluate(`void leave(() => location.assign("${other.url("/?c")}"))`);
  await messages(panel).toContain("c loaded");
  await page.evaluate(() => void setTimeout(() => history.back()));
  await messages(panel).toEqual(["a leaving", "a hidden", "c loaded", "a restored"]);

  await pickFromMore(panel, "Preserve log");
  await page.evaluate(() => void leave(() => location.assign("/next.html?d")));
  await messages(panel).toEqual(["d loaded"]);
  await page.evaluate(() => void leave(() => history.back()));
  await messages(panel).toEqual(["a restored"]);
  await pickFromMore(panel, "Preserve log");
});

inChromium("a stream across reloads arrives whole", async ({ browser, page }) => {
  const site = await serve({
    "/app.ts": `${PRELUDE}
      getLogger().removeHandler("console");
      window.stream = (count) => {
        const timer = setInterval(() => getLogger("shop").warn(sessionStorage.sent = +(sessionStorage.sent ?? 0) + 1));
        addEventListener("pagehide", () => {
          clearInterval(timer);
          for (let i = 0; i < count; i++) getLogger("shop").warn(++sessionStorage.sent);
        });
        setTimeout(() => location.reload(), 100);
      };`,
  });
  await page.goto(site.origin);
  const { panel } = await browser.openPanel(page);
  await panel.waitFor(named("Level of root"));
  for (const count of [0, 2000, 1]) {
    await Promise.all([page.waitForNavigation(), page.evaluate((count) => stream(count), count)]);
    const sent = await page.evaluate(() => (+sessionStorage.sent).toLocaleString("en"));
    await status(panel).toEqual([`${sent} records`, "0 suppressed"]);
  }
});

inChromium("the backlog keeps 1,000 records, or 10,000 if the panel is expected", async ({ browser, page }) => {
  const site = await serve({
    "/app.ts": `${PRELUDE}
      getLogger().removeHandler("console");
      for (let i = 0; i < +location.search.slice(1); i++) getLogger("shop").warn(i);`,
  });
  await page.goto(site.url("/?10000"));
  const { panel } = await browser.openPanel(page);
  await status(panel).toEqual(["1,000 records", "0 suppressed", "9,000 dropped"]);
  await panel.click(named("Clear records"));
  await page.reload();
  await status(panel).toEqual(["10,000 records", "0 suppressed"]);
});

inChromium("settings saved during a navigation stay with their origin", async ({ browser, page }) => {
  const [site, other] = [await serve({ "/app.ts": APP }), await serve({ "/app.ts": APP })];
  await page.goto(site.url("/?a"));
  const { panel } = await browser.openPanel(page);
  await panel.waitFor(named("Mute shop"));
  // A transaction that stays open keeps the panel's own save waiting.
  await panel.evaluate(async () => {
    const opening = indexedDB.open("loggrove-panel");
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const store = opening.result.transaction("origins", "readwrite").objectStore("origins");
    const spin = () => (window.isFreed ? opening.result.close() : store.count().addEventListener("success", spin));
    spin();
  });
  await panel.click(named("Mute shop"));
  await page.goto(other.url("/?b"));
  await panel.evaluate(() => Object.assign(window, { isFreed: true }).name);

  await messages(panel).toEqual(["a loaded", "b loaded"]);
  await panel.waitFor(`${named("Mute shop")}[aria-pressed=false]`);
  expect(await page.evaluate(() => [localStorage.length, getLogger("shop").isEnabled("warn")])).toEqual([0, true]);
  await page.goto(site.url("/?a"));
  await panel.waitFor(`${named("Mute shop")}[aria-pressed=true]`);
  await expect.poll(() => page.evaluate(() => getLogger("shop").isEnabled("warn"))).toBe(false);
});
