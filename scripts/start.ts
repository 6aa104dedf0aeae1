import { startDemo } from "../demo/server.js";
import { findBrowser } from "./browsers/find.js";
import { launchBrowser } from "./browsers/launch.js";
import type { Browser } from "./browsers/types.js";
import { inRoot } from "./build/paths.js";

// Settings are saved per origin, so the demo keeps to one port when it can.
const demo = await startDemo(5183);
let browser: Browser | undefined;
let stopping = false;

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);
console.log(`\nThe demo shop is at ${demo.origin}. Press Ctrl-C to stop.`);

try {
  await openBrowser();
} catch (error) {
  if (!stopping) {
    console.log(`DevTools were not opened: ${String((error as Error).message).split("\n")[0]}`);
    console.log(`Open the address in any browser, and press "Open the panel here".`);
  }
}

async function openBrowser(): Promise<void> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === "linux" && !DISPLAY && !WAYLAND_DISPLAY) throw new Error("there is no display.");
  const name = (await findBrowser("chromium")) ? "chromium" : (await findBrowser("firefox")) && "firefox";
  if (!name) throw new Error("no Chromium, Chrome or Firefox was found. CHROMIUM_PATH or FIREFOX_PATH can name one.");

  browser = await launchBrowser(name, {
    headed: true,
    throttling: true,
    extension: inRoot("dist/extension"),
    profile: inRoot(`.cache/demo-profile/${name}`),
  });
  const { puppeteer } = browser;
  puppeteer.on("disconnected", stop);
  // On macOS a browser outlives its last window.
  puppeteer.on("targetdestroyed", () => puppeteer.targets().some((target) => target.type() === "page") || stop());
  const [page = await browser.newPage()] = await puppeteer.pages();
  await page.goto(demo.origin);
  await browser.openPanel(page);
  console.log("DevTools are open on the Loggrove tab.");
}

async function stop(): Promise<void> {
  if (stopping) return;
  stopping = true;
  await Promise.allSettled([browser?.close(), demo.close()]);
  process.exit(0);
}
