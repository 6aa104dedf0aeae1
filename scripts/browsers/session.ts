import { resolve } from "node:path";
import puppeteer, { type Browser, type Page, type LaunchOptions as PuppeteerOptions } from "puppeteer-core";
import type { LaunchOptions } from "./types.js";

export interface Session {
  browser: Browser;
  extensionId: string | undefined;
  newPage(url?: string): Promise<Page>;
}

/** Makes sure that the extension in the folder is installed, and gives its id. */
type Install = (browser: Browser, folder: string) => Promise<string>;

/** The part of a launch that both browsers share. */
export async function startSession(
  options: LaunchOptions,
  specific: PuppeteerOptions,
  install: Install,
): Promise<Session> {
  const browser = await puppeteer.launch({
    headless: !options.headed,
    userDataDir: options.profile,
    defaultViewport: null,
    timeout: 90_000,
    // Puppeteer would kill the browser, and leave a lasting profile marked as crashed.
    handleSIGINT: !options.headed,
    handleSIGTERM: !options.headed,
    handleSIGHUP: !options.headed,
    ...specific,
  });
  try {
    const extensionId = options.extension && (await install(browser, resolve(options.extension)));
    const newPage = async (url?: string): Promise<Page> => {
      const page = await browser.newPage();
      if (url) await page.goto(url);
      return page;
    };
    return { browser, extensionId, newPage };
  } catch (error) {
    await browser.close();
    throw error;
  }
}
