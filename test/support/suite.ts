import type { Page } from "puppeteer-core";
import { test as baseTest, inject, onTestFailed, onTestFinished } from "vitest";
import { launchBrowser } from "../../scripts/browsers/launch.js";
import { until } from "../../scripts/browsers/remote.js";
import type { Browser, BrowserName, LaunchOptions } from "../../scripts/browsers/types.js";
import { launchWebKit, type WebKit } from "../../scripts/browsers/webkit.js";
import type { WebKitPage } from "../../scripts/browsers/webkit-page.js";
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
/** A test that does without DevTools, and without the parts of Puppeteer that `WebKitPage` lacks. */
type EngineBody = (fixtures: { browser: Browser | WebKit; page: Page | WebKitPage }) => Promise<void>;

const shared = new Map<BrowserName, Promise<Browser>>();
let sharedWebKit: Promise<WebKit> | undefined;
/** The browsers in which a test of this file has failed, and which may be in any state. */
const spoiled = new Set<BrowserName>();

const test = baseTest.extend({
  // A browser that was kept for the next file closes after the last.
  keptBrowsers: [
    // biome-ignore lint/correctness/noEmptyPattern: Vitest reads a fixture's needs from this pattern
    async ({}, use) => {
      await use(undefined);
      await Promise.allSettled([...shared.values()].map(async (browser) => (await browser).close()));
    },
    { scope: "worker", auto: true },
  ],
});

/** Declares a test for Chromium, one for Firefox and one for WebKit. */
export function eachEngine(title: string, body: EngineBody, timeout?: number): void {
  eachBrowser(title, body, timeout);
  inWebKit(title, body, timeout);
}

/** Declares a test for Chromium and one for Firefox. */
export function eachBrowser(title: string, body: Body, timeout?: number): void {
  inChromium(title, body, timeout);
  inFirefox(title, body, timeout);
}

export function inChromium(title: string, body: Body, timeout?: number): void {
  test(`${title} [chromium]`, () => run("chromium", body), timeout);
}

export function inFirefox(title: string, body: Body, timeout?: number): void {
  test.runIf(inject("hasFirefox"))(`${title} [firefox]`, () => run("firefox", body), timeout);
}

export function inWebKit(title: string, body: EngineBody, timeout?: number): void {
  test.runIf(inject("hasWebKit"))(`${title} [webkit]`, () => runInWebKit(body), timeout);
}

/** Closes a tab as a user does, so that its listeners run. Puppeteer does not wait for that kind of close. */
export async function closeTab(page: Page | WebKitPage): Promise<void> {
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

/** Leaves nothing of a file's tests to the next file. Firefox takes seconds to start, so it is reset and kept. */
export async function releaseBrowsers(): Promise<void> {
  const releases = [...shared].map(async ([name, starting]) => {
    shared.delete(name);
    const browser = await starting;
    const isReset = !spoiled.has(name) && (await browser.reset?.().then(() => true, console.warn));
    if (isReset) shared.set(name, starting);
    else await browser.close();
  });
  await Promise.allSettled([...releases, sharedWebKit?.then((browser) => browser.close())]);
  spoiled.clear();
  sharedWebKit = undefined;
}

function launch(name: BrowserName, options?: LaunchOptions): Promise<Browser> {
  return launchBrowser(name, { extension: inPackage("dist/extension"), ...options });
}

async function run(name: BrowserName, body: Body): Promise<void> {
  onTestFailed(() => void spoiled.add(name));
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

async function runInWebKit(body: EngineBody): Promise<void> {
  sharedWebKit ??= launchWebKit();
  const browser = await sharedWebKit;
  onTestFinished(() => browser.closePages());
  await body({ browser, page: await browser.newPage() });
}
