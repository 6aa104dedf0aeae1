import { spawnSync } from "node:child_process";
import { Browser, detectBrowserPlatform, install, resolveBuildId } from "@puppeteer/browsers";
import { DOWNLOADS, findBrowser } from "./find.js";

/** Gets Chromium if the machine has none: Debian's package as root with apt, otherwise a download. */
export async function ensureChromium(): Promise<void> {
  if (await findBrowser("chromium")) return;
  console.log("Chromium was not found. To use one of your own, set CHROMIUM_PATH.");
  if (process.getuid?.() === 0 && installWithApt() && (await findBrowser("chromium"))) return;
  try {
    await download();
  } catch (cause) {
    throw new Error("Chromium could not be downloaded. Install it or Chrome, or set CHROMIUM_PATH.", { cause });
  }
}

function installWithApt(): boolean {
  if (spawnSync("apt-get", ["--version"]).status !== 0) return false;
  console.log("Installing the chromium package with apt.");
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  const apt = (...args: string[]) => spawnSync("apt-get", ["-qq", ...args], { stdio: "inherit", env }).status === 0;
  // One unreachable source fails the update, though the others may have the package.
  apt("update");
  return apt("install", "-y", "--no-install-recommends", "chromium", "fonts-liberation");
}

async function download(): Promise<void> {
  const platform = detectBrowserPlatform();
  if (!platform) throw new Error(`There is no download for ${process.platform} on ${process.arch}.`);
  console.log(`Downloading Chrome for Testing into ${DOWNLOADS}.`);
  const buildId = await resolveBuildId(Browser.CHROME, platform, "stable");
  await install({ browser: Browser.CHROME, buildId, cacheDir: DOWNLOADS, downloadProgressCallback: "default" });
}
