import { launchChromium } from "./chromium.js";
import { findBrowser } from "./find.js";
import { launchFirefox } from "./firefox.js";
import type { Browser, BrowserName, LaunchOptions } from "./types.js";

/**
 * Starts a browser that is installed on this machine.
 *
 * @example
 * const browser = await launchBrowser("chromium", { extension: "dist/extension" });
 * const { panel } = await browser.openPanel(await browser.newPage(url));
 */
export async function launchBrowser(name: BrowserName, options: LaunchOptions = {}): Promise<Browser> {
  const executable = await findBrowser(name);
  if (!executable) throw new Error(`${name} was not found. Install it, or set ${name.toUpperCase()}_PATH.`);
  return (name === "chromium" ? launchChromium : launchFirefox)(executable, options);
}
