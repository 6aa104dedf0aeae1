import type { Page } from "puppeteer-core";
import { inject, type TestContext, test } from "vitest";
import { launchBrowser } from "../../scripts/browsers/launch.js";
import { until } from "../../scripts/browsers/remote.js";
import type { Browser, BrowserName, LaunchOptions } from "../../scripts/browsers/types.js";
import { inPackage } from "./app.js";

export interface Fixtures {
  /** Shared by the tests of a file. It has the extension, which does nothing until DevTools open. */
  browser: Browser;
  /** A new, blank tab. */
  page: Page;
  /** Starts another browser of the same kind, for this test alone. */
  launch(options?: LaunchOptions): Promise<Browser>;
}

type Body = (fixtures: Fixtures) => Promise<void>;

const shared = new Map<BrowserName, Promise<Browser>>();

/** Declares a test for Chromium and one for Firefox. */
export function eachBrowser(title: string, body: Body, timeout?: number): void {
  inChromium(title, body, timeout);
  inFirefox(title, body, timeout);
}

export function inChromium(title: string, body: Body, timeout?: number): void {
  test(`${title} [chromium]`, (context) => run("chromium", body, context), timeout);
}

export function inFirefox(title: string, body: Body, timeout?: number): void {
  test.runIf(inject("hasFirefox"))(`${title} [firefox]`, (context) => run("firefox", body, context), timeout);
}

/** Closes a tab as a user does, so that its listeners run. Puppeteer does not wait for that kind of close. */
export async function closeTab(page: Page): Promise<void> {
  await page.close({ runBeforeUnload: true });
  await until("the tab to close", () => page.isClosed());
}

/** Slows the next call of a method, so that Firefox is likely to stop the script there if the tab is closing. */
export async function stallOnce(page: Page, owner: string, method: string): Promise<void> {
  await page.evaluate(`{
    const native = ${owner}.${method};
    ${owner}.${method} = function (...args) {
      ${owner}.${method} = native;
      for (const end = performance.now() + 100; performance.now() < end; );
      return native.apply(this, args);
    };
  }`);
}

export async function closeSharedBrowsers(): Promise<void> {
  await Promise.allSettled([...shared.values()].map(async (browser) => (await browser).close()));
  shared.clear();
}

function launch(name: BrowserName, options?: LaunchOptions): Promise<Browser> {
  return launchBrowser(name, { extension: inPackage("dist/extension"), ...options });
}

async function run(name: BrowserName, body: Body, { onTestFinished }: TestContext): Promise<void> {
  const starting = shared.get(name) ?? launch(name);
  shared.set(name, starting);
  const browser = await starting;
  const before = await browser.puppeteer.pages();
  onTestFinished(async () => {
    const opened = (await browser.puppeteer.pages()).filter((page) => !before.includes(page));
    // DevTools close with their tab.
    for (const page of opened) if (!page.url().startsWith("devtools:")) await page.close();
  });
  await body({
    browser,
    page: await browser.newPage(),
    async launch(options) {
      const own = await launch(name, options);
      onTestFinished(() => (own.puppeteer.connected ? own.close() : undefined));
      return own;
    },
  });
}
