import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import { getInstalledBrowsers } from "@puppeteer/browsers";
import { inRoot } from "../build/paths.js";

export const DOWNLOADS = inRoot(".cache/browsers");

const PLACES = {
  chromium: {
    variable: "CHROMIUM_PATH",
    commands: ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"],
    linux: ["/usr/bin/chromium", "/opt/google/chrome/chrome", "/snap/bin/chromium"],
    macOS: ["Chromium.app/Contents/MacOS/Chromium", "Google Chrome.app/Contents/MacOS/Google Chrome"],
    windows: ["Chromium/Application/chrome.exe", "Google/Chrome/Application/chrome.exe"],
  },
  firefox: {
    variable: "FIREFOX_PATH",
    commands: ["firefox-esr", "firefox"],
    linux: ["/usr/bin/firefox-esr", "/usr/lib/firefox/firefox", "/opt/firefox/firefox", "/snap/bin/firefox"],
    macOS: ["Firefox.app/Contents/MacOS/firefox", "Firefox Developer Edition.app/Contents/MacOS/firefox"],
    windows: ["Mozilla Firefox/firefox.exe", "Firefox Developer Edition/firefox.exe"],
  },
  // WebKitGTK's driver, and the virtual screen that it draws on. Both are for Linux.
  webkit: { variable: "WEBKIT_DRIVER_PATH", commands: ["WebKitWebDriver"], linux: [], macOS: [], windows: [] },
  xvfb: { variable: "XVFB_PATH", commands: ["Xvfb"], linux: [], macOS: [], windows: [] },
};

/** The browser's executable: from its environment variable, PATH, the usual places or an earlier download. */
export async function findBrowser(name: keyof typeof PLACES): Promise<string | undefined> {
  const { variable } = PLACES[name];
  const chosen = process.env[variable];
  if (chosen) {
    if (isExecutable(chosen)) return chosen;
    throw new Error(`${variable} is set to ${chosen}, which is not an executable file.`);
  }
  const downloads = name === "chromium" ? await getInstalledBrowsers({ cacheDir: DOWNLOADS }) : [];
  return [...candidates(name), ...downloads.map((download) => download.executablePath)].find(isExecutable);
}

function candidates(name: keyof typeof PLACES): string[] {
  const { commands, linux, macOS, windows } = PLACES[name];
  const { PATH = "", PROGRAMFILES, "PROGRAMFILES(X86)": programFiles86, LOCALAPPDATA } = process.env;
  const within = (folders: (string | undefined)[], files: string[]): string[] =>
    files.flatMap((file) => folders.flatMap((folder) => (folder ? join(folder, file) : [])));
  const onPath = within(PATH.split(delimiter), commands);

  if (process.platform === "darwin") {
    return [...onPath, ...within(["/Applications", join(homedir(), "Applications")], macOS)];
  }
  if (process.platform === "win32") {
    return [...onPath.map((path) => `${path}.exe`), ...within([PROGRAMFILES, programFiles86, LOCALAPPDATA], windows)];
  }
  return [...onPath, ...linux];
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
