import { expect } from "vitest";
import { eachBrowser, inChromium, serve, writeFolder } from "../support/index.js";
import { copiedBy, named, pick, QUERY } from "../support/panel.js";
import {
  importPresets,
  levelOf,
  mirrorOf,
  PRESETS,
  presetNames,
  queryOf,
  SHOP,
  submit,
  toastOf,
} from "../support/saved.js";

const MANAGE = "Save and manage";

async function saveFirstPreset(browser, page) {
  const site = await serve({ "/app.ts": SHOP });
  await page.goto(site.origin);
  const { panel } = await browser.openPanel(page);
  await panel.select('[aria-label="Level of shop"]', "debug");
  await panel.click('[aria-label="Mute vendor"]');
  await panel.fill(QUERY, "cart");
  await panel.click(PRESETS);
  await submit(panel, "Name of a new preset", "Cart");
  await expect.poll(() => presetNames(panel)).toEqual(["Cart"]);
  return { site, panel };
}

eachBrowser("a preset is saved, changed, applied, renamed and deleted, with undo", async ({ browser, page }) => {
  const { panel } = await saveFirstPreset(browser, page);
  const button = async () => (await panel.texts(PRESETS))[0];
  await submit(panel, "Name of a new preset", "Cart");
  expect(await panel.texts(".problem")).toEqual(["There is already a preset “Cart”."]);
  await submit(panel, "Name of a new preset", "Second");
  await panel.press("Escape");
  await expect.poll(button).toBe("Second");

  await panel.select('[aria-label="Level of shop"]', "error");
  await panel.fill(QUERY, "x");
  await expect.poll(button).toBe("Secondchanged");
  await expect.poll(() => levelOf(page, "shop")).toBe(40);
  await pick(panel, PRESETS, "Cart");
  await expect.poll(() => levelOf(page, "shop")).toBe(10);
  expect([await button(), await queryOf(panel)]).toEqual(["Cart", "cart"]);
  await panel.click(".toast .link");
  await expect.poll(() => levelOf(page, "shop")).toBe(40);
  expect([await button(), await queryOf(panel)]).toEqual(["Secondchanged", "x"]);
  await pick(panel, PRESETS, "Save changes");
  await expect.poll(button).toBe("Second");

  await pick(panel, PRESETS, MANAGE);
  await pick(panel, named("More for Cart"), "Rename");
  await submit(panel, "New name", "Basket");
  await panel.click('[aria-label="Apply Basket"]');
  await expect.poll(() => levelOf(page, "shop")).toBe(10);
  await pick(panel, named("More for Basket"), "Delete");
  await expect.poll(() => presetNames(panel)).toEqual(["Second"]);
  await panel.click(".toast .link");
  await expect.poll(() => presetNames(panel)).toEqual(["Basket", "Second"]);
  expect(await button()).toBe("Basket");

  const call = await copiedBy(panel, () => pick(panel, named("More for Basket"), "Copy as configure"));
  const other = await browser.newPage((await serve({ "/app.ts": SHOP })).origin);
  await other.evaluate(call);
  expect(
    await other.evaluate(() => [getLogger("shop.cart").effectiveLevel, getLogger("vendor").isEnabled("error")]),
  ).toEqual([10, false]);
});

inChromium("a preset travels to another origin, by copy and as a file", async ({ browser, page }) => {
  const { panel } = await saveFirstPreset(browser, page);
  const [staging, colleague] = [await serve({ "/app.ts": SHOP }), await serve({ "/app.ts": SHOP })];
  await pick(panel, named("More for Cart"), "Copy to another origin");
  await submit(panel, "Origin to copy to", "staging");
  expect(await panel.texts(".problem")).toEqual([expect.stringContaining("starts with http")]);
  await submit(panel, "Origin to copy to", staging.url("/cart?id=1"));
  await expect.poll(() => toastOf(panel)).toContain(`Copied to ${staging.origin} as “Cart”`);
  const file = await panel.download(() => pick(panel, named("More for Cart"), "Export"));
  const loggers = { shop: { level: "debug" }, vendor: { muted: true } };
  expect([file.name, JSON.parse(file.text)]).toEqual([
    "loggrove-Cart.json",
    { version: 1, presets: [{ name: "Cart", query: "cart", settings: { version: 1, loggers } }] },
  ]);
  const goTo = async (site) => {
    await page.goto(site.origin);
    await expect.poll(() => panel.texts(".dialog .heading .subtle")).toEqual([site.origin]);
  };

  await goTo(staging);
  await expect.poll(() => presetNames(panel)).toEqual(["Cart"]);
  expect(await mirrorOf(page)).toBeNull();
  await panel.click('[aria-label="Apply Cart"]');
  await expect.poll(() => mirrorOf(page)).toMatchObject({ loggers });

  await goTo(colleague);
  const folder = await writeFolder({ "good.json": file.text, "bad.json": file.text.replace("debug", "debgu") });
  await importPresets(panel, `${folder}/bad.json`);
  await expect.poll(() => toastOf(panel)).toContain("Nothing was imported. bad.json, line 11: “debgu” is not a level");
  expect(await presetNames(panel)).toEqual([]);
  for (const told of ["Imported 1 preset.", "Imported 0 presets; 1 already here."]) {
    await importPresets(panel, `${folder}/good.json`);
    await expect.poll(() => toastOf(panel)).toBe(told);
  }
  await panel.click('[aria-label="Apply Cart"]');
  await expect.poll(() => mirrorOf(page)).toMatchObject({ loggers });
});

inChromium("two tabs of one origin stay in step", async ({ browser, page }) => {
  const { site, panel } = await saveFirstPreset(browser, page);
  const tab = await browser.newPage(site.origin);
  const { panel: second } = await browser.openPanel(tab);
  await expect.poll(() => second.texts(PRESETS)).toEqual(["Cart"]);
  await second.select('[aria-label="Level of shop"]', "trace");
  await expect.poll(() => panel.texts(PRESETS)).toEqual(["Cartchanged"]);
  await expect.poll(() => levelOf(page, "shop")).toBe(5);
  await pick(second, PRESETS, MANAGE);
  await submit(second, "Name of a new preset", "Loud");
  await expect.poll(() => presetNames(panel)).toEqual(["Cart", "Loud"]);
});
