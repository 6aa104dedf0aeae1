import { resolve } from "node:path";
import puppeteer, { type Browser, type Page, type LaunchOptions as PuppeteerOptions } from "puppeteer-core";
import type { LaunchOptions } from "./types.js";

export interface Session {
  browser: Browser;
  extensionId: string | undefined;
  newPage(url?: string): Promise<Page>;
}

/** The part of a launch that both browsers share. */
export async function startSession(options: LaunchOptions, specific: PuppeteerOptions): Promise<Session> {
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
    // Branded Chrome ignores --load-extension; this works in every build.
    const extensionId = options.extension && (await browser.installExtension(resolve(options.extension)));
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
