import { expect } from "vitest";
import { pickFromMore } from "./panel.js";

export const ALWAYS = "Always capture on this site";

/** Chooses it from the menu, and grants the access. The browser keeps it, so revoke it or use a browser of your own. */
export async function captureAlways(browser, page, panel) {
  await panel.waitFor(".empty button, .notice");
  await browser.access.grant(new URL(page.url()).origin, async () => {
    await page.bringToFront();
    await pickFromMore(panel, ALWAYS);
  });
  await expect.poll(() => panel.texts(".notice")).toContainEqual(expect.stringContaining("now always captured"));
}
