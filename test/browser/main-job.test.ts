import { expect } from "vitest";
import { eachBrowser, serve, writeFolder } from "../support/index.js";
import { clickText, messages, named, PRELUDE, QUERY, RECORDS } from "../support/panel.js";
import { levelIn, mirrorOf } from "../support/saved.js";

const SHOP = `${PRELUDE}
  configure("warn, shop=warn");
  getLogger("shop.cart").debug("first call");
  getLogger("vendor.ads").error("ad failed");
  getLogger("shop").warn("started");`;

const heardIn = (page) => page.evaluate(() => heard.splice(0));
const valueIn = (panel, css) => expect.poll(() => panel.evaluate((root, css) => root.querySelector(css)?.value, css));
const savedRulesIn = (page) => expect.poll(async () => (await mirrorOf(page))?.loggers);

// One browser for the whole story, since its profile must outlast a restart.
eachBrowser("settings work live, and outlast a reload, a restart and cleared site data", async ({ launch }) => {
  const profile = await writeFolder();
  const [site, other] = [await serve({ "/app.ts": SHOP }), await serve({ "/app.ts": SHOP })];
  let browser = await launch({ profile });
  let page = await browser.newPage(site.origin);
  const devtools = await browser.openPanel(page);
  let { panel } = devtools;
  await messages(panel).toEqual(["ad failed", "started"]);
  expect(await heardIn(page)).toEqual(["ad failed", "started"]);

  // A level reaches a logger made earlier, and Reset brings back the code's.
  await panel.select(named("Level of shop"), "debug");
  await levelIn(page, "shop.cart").toBe(10);
  await panel.click(named("Reset shop"));
  await levelIn(page, "shop.cart").toBe(30);
  await panel.select(named("Level of shop"), "debug");
  await panel.click(named("Mute vendor"));
  await savedRulesIn(page).toEqual({ shop: { level: "debug" }, vendor: { muted: true } });
  await panel.click(named("Clear records"));
  await messages(panel).toEqual([]);
  await page.evaluate(() => {
    getLogger("vendor.ads").error("muted");
    getLogger("shop.cart").debug("added");
    getLogger("shop.cart").trace("too low");
  });
  await messages(panel).toEqual(["added"]);
  expect(await heardIn(page)).toEqual(["added"]);
  await expect.poll(() => panel.texts(".status-bar")).toEqual([expect.stringContaining("2 suppressed")]);

  await panel.click(named("Pause"));
  await page.evaluate(() => getLogger("shop").info("paid"));
  await expect.poll(() => panel.texts(".status-bar")).toEqual([expect.stringContaining("Paused, 1 waiting")]);
  await messages(panel).toEqual(["added"]);
  await panel.click(named("Pause"));
  await messages(panel).toEqual(["added", "paid"]);

  await panel.fill(QUERY, "paid");
  await panel.press("Enter");
  await messages(panel).toEqual(["paid"]);
  await expect.poll(() => panel.texts(".hidden-count")).toEqual(["1 hidden"]);
  // Edits are saved in order, so once this one is in the page, the query is saved too.
  await panel.select(named("Level of vendor.ads"), "info");
  await savedRulesIn(page).toHaveProperty(["vendor.ads"]);

  await devtools.close();
  await page.reload();
  expect(await heardIn(page)).toEqual(["first call", "started"]);

  await browser.clearSiteData(site.origin);
  await browser.close();
  browser = await launch({ profile });
  page = await browser.newPage(site.origin);
  expect(await heardIn(page)).toEqual(["ad failed", "started"]);
  ({ panel } = await browser.openPanel(page));
  await levelIn(page, "shop.cart").toBe(10);
  await valueIn(panel, QUERY).toBe("paid");
  await expect.poll(() => panel.texts(".hidden-count")).toEqual(["2 hidden"]);
  await page.reload();
  expect(await heardIn(page)).toEqual(["first call", "started"]);

  // Another port is another origin.
  await page.goto(other.origin);
  await expect.poll(() => panel.texts(".status-bar .origin")).toEqual([other.origin]);
  await valueIn(panel, named("Level of shop")).toBe("inherit");
  await valueIn(panel, QUERY).toBe("");
  expect(await heardIn(page)).toEqual(["ad failed", "started"]);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

eachBrowser("the panel follows what the page does by itself", async ({ browser, page }) => {
  const site = await serve({
    "/index.html": "<!doctype html><title>No runtime yet</title>",
    "/one.ts": `${PRELUDE} configure("shop=info"); getLogger("shop").info("from one");`,
    "/two.ts": `import { configure, getLogger } from "loggrove"; configure("chat=debug"); getLogger("chat").debug("from two");`,
  });
  await page.goto(site.origin);
  const { panel } = await browser.openPanel(page);
  await expect.poll(() => panel.texts(".empty h2")).toEqual(["No loggers on this page yet"]);
  await page.reload();
  await panel.waitFor(".empty h2");
  const stored = async () => [localStorage.length, sessionStorage.length, (await indexedDB.databases()).length];
  expect(await page.evaluate(stored)).toEqual([0, 0, 0]);

  // The runtime comes late, and twice.
  await page.evaluate(`import("/one.js").then(() => import("/two.js")).then(() => {})`);
  await messages(panel).toEqual(["from one", "from two"]);
  await levelIn(page, "shop").toBe(20);
  await panel.waitFor(named("Level of chat"));

  await page.evaluate(() => {
    const [cart, item] = [{ total: 1 }, { sku: "fern" }];
    cart.self = cart;
    getLogger("shop").info("values", cart, [item, item]);
    cart.total = 2;
  });
  await clickText(panel, `${RECORDS} [role=row]:last-child .logger`, "shop");
  await expect
    .poll(() => panel.texts(".details .contents > *"))
    .toEqual([
      "total: 1",
      expect.stringMatching(/^self: .*circular/i),
      ...Array(2).fill(expect.stringContaining("fern")),
    ]);

  await page.evaluate(() => override("shop=error, -chat"));
  await valueIn(panel, named("Level of shop")).toBe("error");
  await panel.waitFor(`${named("Mute chat")}[aria-pressed=true]`);

  // Edited by hand: first keeping its stamp, then from nothing and with a level that is not defined yet.
  await page.evaluate(() => localStorage.setItem("loggrove", localStorage.loggrove.replace("error", "trace")));
  await valueIn(panel, named("Level of shop")).toBe("trace");
  await levelIn(page, "shop").toBe(5);
  await page.evaluate(() => localStorage.setItem("loggrove", '{"version":1,"loggers":{"shop":{"level":"verbose"}}}'));
  await expect.poll(() => panel.texts(`${named("Level of shop")} :checked`)).toEqual(["verbose · not defined"]);
  await levelIn(page, "shop").toBe(20);
  await page.evaluate(() => void defineLevels({ verbose: 15 }));
  await expect.poll(() => panel.texts(`${named("Level of shop")} :checked`)).toEqual(["verbose · panel"]);
  await levelIn(page, "shop").toBe(15);
  await panel.select(named("Level of chat"), "verbose");
  await levelIn(page, "chat").toBe(15);

  for (const damaged of ['{"version":1,"logg', '{"updatedAt":8e15}']) {
    await page.evaluate((text) => localStorage.setItem("loggrove", text), damaged);
    await savedRulesIn(page).toEqual({ shop: { level: "verbose" }, chat: { level: "verbose" } });
  }

  // With a row selected, or scrolled up, the list holds still.
  const logMany = (count) => page.evaluate((n) => [...Array(n).keys()].map((i) => getLogger("shop").verbose(i)), count);
  await logMany(200);
  await clickText(panel, ".to-tail", "200 new records");
  await messages(panel).toContain("199");
  await panel.wheel(RECORDS, -100_000);
  await messages(panel).toContain("from one");
  await logMany(7);
  await expect.poll(() => panel.texts(".to-tail")).toEqual(["7 new records"]);
  await messages(panel).toContain("from one");
});
