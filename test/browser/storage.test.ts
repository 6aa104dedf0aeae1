import { expect } from "vitest";
import { eachBrowser, embeddedPanel, inChromium, serve, writeFolder } from "../support/index.js";
import { MESSAGES } from "../support/panel.js";
import { levelOf, mirrorOf, noticesOf, SHOP, storedRow } from "../support/saved.js";

const files = { "/app.ts": SHOP };
/** The embedded panel uses the page's own IndexedDB, which a test can really fill and block. */
const embedded = { "/app.ts": `${SHOP} import { mountPanel } from "loggrove/panel"; window.mount = mountPanel;` };

const rulesIn = async (panel, site) => (await storedRow(panel, site.origin))?.settings.loggers;

async function setLevel(panel, page, name, level) {
  await panel.select(`[aria-label="Level of ${name}"]`, level);
  await expect.poll(() => levelOf(page, name)).toBe({ trace: 5, debug: 10, info: 20 }[level]);
}

async function mount(page) {
  await page.evaluate(() => void mount());
  return embeddedPanel(page);
}

/** Asks for a deletion and holds it up, so that every later opening waits until `letGo()`. */
function jamDatabase() {
  return new Promise((resolve) => {
    indexedDB.open("loggrove-panel").onsuccess = ({ target }) => {
      window.letGo = () => target.result.close();
      indexedDB.deleteDatabase("loggrove-panel").onblocked = () => resolve(true);
    };
  });
}

eachBrowser("the panel outlasts storage that is cleared, full or silent", async ({ browser, page }) => {
  const site = await serve(files);
  await page.goto(site.origin);
  const { panel } = await browser.openPanel(page);
  await setLevel(panel, page, "shop", "debug");
  await browser.clearSiteData(site.origin);
  await expect.poll(() => mirrorOf(page)).toMatchObject({ loggers: { shop: { level: "debug" } } });

  await page.evaluate(() => {
    for (let size = 2 ** 23, key = 0; size >= 1; ) {
      try {
        localStorage.setItem(`${key++}`, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await setLevel(panel, page, "vendor", "info");
  await expect.poll(() => noticesOf(panel)).toContain("next start-up, because its storage is full");
  await page.evaluate(() => localStorage.clear());
  await expect.poll(() => mirrorOf(page)).toMatchObject({ loggers: { vendor: { level: "info" } } });
  await expect.poll(() => noticesOf(panel)).toBe("");

  await panel.evaluate(jamDatabase);
  await expect.poll(() => noticesOf(panel)).toContain("The panel’s storage is blocked");
  await setLevel(panel, page, "shop", "trace");
  await page.evaluate(() => getLogger("shop").trace("from memory"));
  await expect.poll(() => panel.texts(MESSAGES)).toEqual(["from memory"]);
  await panel.evaluate(() => letGo());
  await expect.poll(() => noticesOf(panel)).toBe("");
  await expect.poll(() => rulesIn(panel, site)).toEqual({ shop: { level: "trace" }, vendor: { level: "info" } });
});

inChromium(
  "a full database is saved to once there is room, and a cleared one is put back",
  async ({ browser, page }) => {
    const site = await serve(embedded);
    const session = await page.createCDPSession();
    await session.send("Storage.overrideQuotaForOrigin", { origin: site.origin, quotaSize: 1 });
    await page.goto(site.origin);
    const panel = await mount(page);
    await setLevel(panel, page, "shop", "debug");
    await expect.poll(() => noticesOf(panel)).toContain("The panel’s storage is full");
    await session.send("Storage.overrideQuotaForOrigin", { origin: site.origin });
    await expect.poll(() => noticesOf(panel)).toBe("");
    expect(await rulesIn(panel, site)).toEqual({ shop: { level: "debug" } });
    await browser.clearSiteData(site.origin);
    await expect.poll(() => rulesIn(panel, site)).toEqual({ shop: { level: "debug" } });
  },
);

inChromium("with site data blocked by the user, all works from memory", async ({ launch }) => {
  const blocked = JSON.stringify({ profile: { default_content_setting_values: { cookies: 2 } } });
  const browser = await launch({ profile: await writeFolder({ "Default/Preferences": blocked }) });
  const page = await browser.newPage((await serve(embedded)).origin);
  const panel = await mount(page);
  await setLevel(panel, page, "shop", "debug");
  await page.evaluate(() => getLogger("shop").debug("from memory"));
  await expect.poll(() => panel.texts(MESSAGES)).toEqual(["from memory"]);
  await expect.poll(() => noticesOf(panel)).toMatch(/panel’s storage is blocked.*\n.*because its storage is blocked/);
});

inChromium("a mirror, a row or a database from a newer version is left untouched", async ({ page }) => {
  const site = await serve(embedded);
  const newer = { version: 2, loggers: [["shop", "error"]] };
  await page.goto(site.origin);
  await page.evaluate((text) => localStorage.setItem("loggrove", text), JSON.stringify(newer));
  const panel = await mount(page);
  await setLevel(panel, page, "shop", "debug");
  await expect.poll(() => noticesOf(panel)).toContain("they were saved by a newer Loggrove");
  expect(await mirrorOf(page)).toEqual(newer);

  const sound = await storedRow(panel, site.origin);
  for (const [row, level] of [
    [newer, "info"],
    [{ ...sound, settings: newer }, "trace"],
  ]) {
    await storedRow(panel, site.origin, row);
    await setLevel(panel, page, "shop", level);
    await expect.poll(() => noticesOf(panel)).toContain("A newer Loggrove saved these settings");
    expect(await storedRow(panel, site.origin)).toEqual(row);
  }

  await page.reload();
  await storedRow(await mount(page), site.origin, sound);
  // The upgrade goes through only if the open panel lets go of its connection.
  await page.evaluate(
    () => new Promise((resolve) => Object.assign(indexedDB.open("loggrove-panel", 2), { onsuccess: resolve })),
  );
  const later = await embeddedPanel(page);
  await setLevel(later, page, "vendor", "info");
  await expect.poll(() => noticesOf(later)).toContain("A newer Loggrove saved these settings");
  expect(await storedRow(later, site.origin)).toEqual(sound);
});

inChromium("two panels that save at once lose neither's change", async ({ browser, page }) => {
  const site = await serve({
    "/app.ts": `${SHOP} for (let i = 0; i < 10; i++) getLogger("a" + i), getLogger("b" + i);`,
  });
  await page.goto(site.origin);
  const tab = await browser.newPage(site.origin);
  const panels = [];
  for (const each of [page, tab]) {
    await each.bringToFront();
    const { panel } = await browser.openPanel(each);
    await panel.waitFor('[aria-label="Mute b0"]');
    panels.push(panel);
  }
  // A running transaction keeps both from writing until each has made its changes unaware of the other's.
  await panels[0].evaluate(
    () =>
      new Promise((resolve) => {
        indexedDB.open("loggrove-panel").onsuccess = ({ target }) => {
          const store = target.result.transaction("origins", "readwrite").objectStore("origins");
          const hold = () => window.isDone || Object.assign(store.count(), { onsuccess: hold });
          hold();
          target.result.close();
          resolve(true);
        };
      }),
  );
  const muteAll = (root, letter) => {
    for (let i = 0; i < 10; i++) root.querySelector(`[aria-label="Mute ${letter}${i}"]`).click();
  };
  await Promise.all([panels[0].evaluate(muteAll, "a"), panels[1].evaluate(muteAll, "b")]);
  await panels[0].evaluate(() => void Object.assign(window, { isDone: true }));
  const count = (table) => Object.keys(table ?? {}).length;
  await expect.poll(async () => count(await rulesIn(panels[0], site))).toBe(20);
  await expect.poll(async () => count((await mirrorOf(page))?.loggers)).toBe(20);
  for (const each of [page, tab]) {
    await expect
      .poll(() => each.evaluate(() => ["a9", "b9"].some((name) => getLogger(name).isEnabled(50))))
      .toBe(false);
  }
});
