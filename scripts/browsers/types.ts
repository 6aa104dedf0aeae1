import type { Page, Browser as Puppeteer } from "puppeteer-core";
import type { Panel } from "./panel.js";

export type BrowserName = "chromium" | "firefox";
export type Theme = "light" | "dark";
export type DockSide = "right" | "bottom";

export interface LaunchOptions {
  /** The folder of the unpacked extension. Without it, none is installed. */
  extension?: string;
  /** A profile folder that outlives the browser, and with it the extension's id and IndexedDB. */
  profile?: string;
  /** Installs the extension as a user does, so that its permissions and registered scripts outlast a restart. */
  isLasting?: boolean;
  /** Slows hidden pages' timers as a user's browser does. Automation switches that off. */
  throttling?: boolean;
  /** Shows a window, and leaves it to the caller to close the browser on a signal. */
  headed?: boolean;
}

/** A running browser, the same for Chromium and Firefox. */
export interface Browser {
  name: BrowserName;
  puppeteer: Puppeteer;
  /** Opens a tab, and loads the URL if there is one. */
  newPage(url?: string): Promise<Page>;
  /** Opens DevTools on the page and selects the Loggrove tab. */
  openPanel(page: Page): Promise<DevTools>;
  /** Clears one origin's storage, as "Clear site data" does. */
  clearSiteData(origin: string): Promise<void>;
  access: SiteAccess;
  /** Installs the extension's folder again, over the running copy. */
  updateExtension(): Promise<void>;
  /** Forgets what pages, the extension and DevTools have stored. Only Firefox has it: Chromium is quick to start anew. */
  reset?(): Promise<void>;
  close(): Promise<void>;
}

/** The extension's access to sites. `ask` is the click in the panel that requests it. */
export interface SiteAccess {
  grant(origin: string, ask: () => Promise<void>): Promise<void>;
  /** Firefox only. */
  decline(origin: string, ask: () => Promise<void>): Promise<void>;
  /** Takes the access away, as the browser's page of extensions does. */
  revoke(origin: string): Promise<void>;
  /** The optional permissions and host patterns that it holds, and how many scripts it has registered. */
  read(): Promise<{ granted: string[]; scripts: number }>;
}

/** The real DevTools of one tab. */
export interface DevTools {
  panel: Panel;
  /** Selects the Console tab, which hides the panel. */
  showConsole(): Promise<void>;
  showPanel(): Promise<void>;
  /** Selects the Console tab and reads its rows on screen. Links and errors fill in late, so poll. Chromium only. */
  consoleRows(): Promise<ConsoleRow[]>;
  /** The file name and the line, from 1, that the Sources tab has open. Chromium only. */
  openSource(): Promise<string | undefined>;
  /** The text of that line. */
  openLine(): Promise<string | undefined>;
  setTheme(theme: Theme): Promise<void>;
  /** Docks DevTools, `size` pixels wide or high. */
  dock(side: DockSide, size?: number): Promise<void>;
  /** Writes a PNG of DevTools, without the page. */
  screenshot(path: string): Promise<void>;
  close(): Promise<void>;
}

export interface ConsoleRow {
  /** `verbose`, `info`, `warning` or `error`. */
  level: string;
  text: string;
  /** The link at the right of the row, such as `app.ts:10`. */
  source: string;
}

export const PANEL_TITLE = "Loggrove";
export const WINDOW = { width: 1400, height: 900 };
export const DOCK_SIZES: Record<DockSide, number> = { right: 550, bottom: 450 };
