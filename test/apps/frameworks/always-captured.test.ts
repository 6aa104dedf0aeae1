import { expect } from "vitest";
import { captureAlways } from "../../support/always-capture.js";
import { inChromium } from "../../support/index.js";
import { APPS, buildApp } from "./build.js";
import { serveShop, visitShop } from "./shop.js";

for (const app of APPS) {
  inChromium(`${app.name} runs as before on a site that is always captured`, async ({ browser, page }) => {
    const shop = await serveShop({ ...(await buildApp(app, "plain")), ...(await buildApp(app, "loggrove")) });
    const before = await visitShop(page, shop, "/plain/");
    expect(before.runs.total).toBeGreaterThanOrEqual(4);
    const devtools = await browser.openPanel(page);
    await captureAlways(browser, page, devtools.panel);
    await devtools.close();

    const tab = await browser.newPage();
    for (const path of ["/plain/", "/loggrove/?setup=captured", "/loggrove/?setup=redacted"]) {
      expect.soft(await visitShop(tab, shop, path), path).toEqual(before);
      const read = await tab.evaluate(() => window[Symbol.for("loggrove.extension.capture.2")].startUp.records.length);
      expect(read, path).toBeGreaterThan(4);
    }
  });
}
