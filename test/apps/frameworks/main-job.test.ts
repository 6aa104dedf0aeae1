import { describe, expect } from "vitest";
import { inChromium } from "../../support/index.js";
import { MESSAGES, messages, named } from "../../support/panel.js";
import { mirrorOf, queryOf } from "../../support/saved.js";
import { APPS, buildApp } from "./build.js";
import { clickAndSettle, connect, filter, serveShop } from "./shop.js";

describe.each(APPS)("$name", (app) => {
  inChromium("a mute, a level and a filter work at once, and hold after a reload", async ({ browser, page }) => {
    const shop = await serveShop(await buildApp(app));
    const printed = [];
    page.on("console", (message) => printed.push(message.text()));
    await page.goto(shop.url("/loggrove/"));
    const devtools = await browser.openPanel(page);
    const { panel } = devtools;
    await connect(panel, page);
    await clickAndSettle(page, "#open");
    await clickAndSettle(page, "#app button");
    await messages(panel).toContain("ad shown");
    expect(printed.join()).not.toContain("rendering");
    const tree = (root) => [...root.querySelectorAll("[role=treeitem]")].map((item) => item.ariaLabel);
    expect(await panel.evaluate(tree)).toEqual(["root", "shop", "shop.cart", "shop.view", "vendor", "vendor.ads"]);

    await panel.click(named("Mute vendor"));
    await panel.select(named("Level of shop.view"), "debug");
    const rules = { vendor: { muted: true }, "shop.view": { level: "debug" } };
    await expect.poll(async () => (await mirrorOf(page))?.loggers).toEqual(rules);
    const expectRulesToHold = async () => {
      await panel.click(named("Clear records"));
      await clickAndSettle(page, "#app button");
      await messages(panel).toEqual(expect.arrayContaining(["buying", expect.stringContaining("rendering")]));
      expect(await panel.texts(MESSAGES)).not.toContain("ad shown");
    };
    await expectRulesToHold();

    await filter(panel, "buying | ready");
    await messages(panel).toEqual(["buying"]);
    printed.length = 0;
    await page.reload();
    await connect(panel, page);
    expect(await queryOf(panel)).toBe("buying | ready");
    await panel.waitFor(`${named("Mute vendor")}[aria-pressed=true]`);
    await filter(panel, "");
    await clickAndSettle(page, "#open");
    await expectRulesToHold();

    await devtools.close();
    await page.reload();
    await clickAndSettle(page, "#open");
    await clickAndSettle(page, "#app button");
    // The shop's first call comes before any panel could answer.
    expect(printed.filter((line) => line.includes("starting"))).toHaveLength(2);
    expect(printed.join()).not.toContain("vendor");
  });
});
