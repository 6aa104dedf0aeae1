// Makes the pictures in docs/images from the demo, in the real DevTools of Chromium.
import { mkdir } from "node:fs/promises";
import { startDemo } from "../demo/server.js";
import { launchBrowser } from "./browsers/launch.js";
import type { DockSide, Theme } from "./browsers/types.js";
import { inRoot } from "./build/paths.js";

const SIZES: Record<DockSide, number> = { right: 550, bottom: 520 };

const demo = await startDemo(5183);
const browser = await launchBrowser("chromium", { extension: inRoot("dist/extension") });
try {
  await mkdir(inRoot("docs/images"), { recursive: true });
  const page = await browser.newPage(demo.origin);
  const devtools = await browser.openPanel(page);
  const { panel } = devtools;
  const named = (label: string): string => `[aria-label="${label}"]`;
  const waitForRecord = (text: string): Promise<unknown> =>
    panel.waitFor((root, wanted) => root.querySelector(".records")?.textContent.includes(wanted), text);
  const arrange = async (side: DockSide, theme: Theme): Promise<void> => {
    await devtools.dock(side, SIZES[side]);
    await devtools.setTheme(theme);
    await panel.waitFor(`.panel.${theme}${side === "right" ? ".stacked" : ":not(.stacked)"}`);
  };
  const fold = async (name: string): Promise<void> => {
    await panel.click(`${named(name)} .twisty`);
    await panel.waitFor(`${named(name)}[aria-expanded=false]`);
  };
  const shoot = async (name: string): Promise<void> => {
    await panel.hover(".status-bar");
    await devtools.screenshot(inRoot(`docs/images/${name}.png`));
  };

  await arrange("bottom", "light");
  // Rows move while start-up still adds loggers.
  await waitForRecord("Recommendations are unavailable");
  await panel.click(named("Mute addons"));
  await panel.select(named("Level of shop.cart"), "trace");
  for (const name of ["addons", "socket", "ui", "shop.catalog", "shop.search"]) await fold(name);
  await panel.click(named("Clear records"));
  // Records from before the panel connected have no call site.
  await page.reload();
  await waitForRecord("Recommendations are unavailable");
  await page.$eval("footer button", (button) => button.click());
  await page.$eval("button#checkout", (button) => button.click());
  await waitForRecord("order placed");
  await fold("shop.checkout");
  await panel.hover(named("root"));
  await shoot("bottom-light");

  await arrange("right", "light");
  await panel.fill(named("Filter records"), "logger:shop.api | level:warn 503");
  await panel.press("Enter");
  await panel.waitFor("mark");
  await panel.rightClick(".record.warn .message");
  await panel.waitFor(".menu");
  await devtools.screenshot(inRoot("docs/images/right-light.png"));
  await panel.press("Escape");
  await panel.click(named("Clear the query"));

  await arrange("right", "dark");
  await panel.click(named("Records"), { x: 0.05, y: 0.9 });
  await panel.press("ArrowLeft", "Home");
  await panel.fill(named("Filter records"), "level:warn");
  await panel.press("Enter");
  await panel.click(".record.error .message");
  await panel.waitFor(".stack");
  await shoot("right-dark");

  await arrange("bottom", "dark");
  await panel.click(".record.error .message");
  await panel.press("Escape");
  await panel.click(named("Clear the query"));
  await panel.click(named("More"));
  await panel.press("ArrowDown", "Enter");
  await panel.click(`${named("shop.api.http")} .name`);
  await panel.waitFor(".explanation");
  await shoot("bottom-dark");
} finally {
  await browser.close();
  await demo.close();
}
