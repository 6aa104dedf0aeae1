import { execSync } from "node:child_process";
import { mkdir, mkdtemp, realpath, rm, symlink, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import manifest from "../../package.json" with { type: "json" };
import { findBrowser } from "../../scripts/browsers/find.js";
import { ensureChromium } from "../../scripts/browsers/install.js";
import { inRoot } from "../../scripts/build/paths.js";

declare module "vitest" {
  interface ProvidedContext {
    /** An app outside the checkout, with the packed tarball installed. */
    appFolder: string;
    tarball: string;
    hasFirefox: boolean;
    hasWebKit: boolean;
  }
}

export default function setUp(project: TestProject): Promise<() => Promise<void>> {
  return setUpWith(project, ["node_modules"]);
}

/** `libraries` are the checkout's folders in which the test apps find other packages. The last is searched first. */
export async function setUpWith(project: TestProject, libraries: string[]): Promise<() => Promise<void>> {
  await ensureChromium();
  const [firefox, webkit, xvfb] = await Promise.all((["firefox", "webkit", "xvfb"] as const).map(findBrowser));
  project.provide("hasFirefox", checkFound("Firefox", firefox, "Install it, or set FIREFOX_PATH."));
  project.provide("hasWebKit", checkFound("WebKit", webkit && xvfb, "On Debian, install webkit2gtk-driver and xvfb."));

  const folder = await realpath(await mkdtemp(join(tmpdir(), "loggrove-test-")));
  const tearDown = () => rm(folder, { recursive: true, force: true, maxRetries: 3 });
  try {
    // Packing runs `prepare`, which is the build. The flag overrides a user's own ignore-scripts setting.
    npm(`pack --ignore-scripts=false --pack-destination "${folder}"`, inRoot(""));
    const tarball = join(folder, `${manifest.name}-${manifest.version}.tgz`);
    project.provide("tarball", tarball);
    project.provide("appFolder", await installApp(folder, tarball, libraries));
  } catch (error) {
    await tearDown();
    throw error;
  }
  return tearDown;
}

function checkFound(browser: string, path: string | undefined, advice: string): boolean {
  if (path) return true;
  if (process.env.CI === "true") throw new Error(`${browser} was not found, and CI must run its tests. ${advice}`);
  console.warn(`${browser} was not found, so its tests are skipped. ${advice}`);
  return false;
}

async function installApp(folder: string, tarball: string, libraries: string[]): Promise<string> {
  // Each is linked in a folder above the app, where any resolver finds it.
  let app = folder;
  for (const path of libraries) {
    await symlink(inRoot(path), join(app, "node_modules"), "junction");
    app = join(app, "app");
    await mkdir(app);
  }
  // The package's own dependencies are linked from the checkout, so the install needs no network.
  const linked = Object.keys(manifest.dependencies).map((name) => [name, `file:${inRoot(`node_modules/${name}`)}`]);
  const dependencies = { ...Object.fromEntries(linked), loggrove: `file:${tarball}` };
  await writeFile(join(app, "package.json"), JSON.stringify({ name: "app", type: "module", dependencies }));
  npm("install --offline --ignore-scripts --install-links=false --no-audit --no-fund --no-package-lock", app);
  return app;
}

export function npm(command: string, cwd: string): void {
  try {
    execSync(`npm ${command}`, { cwd, stdio: "pipe" });
  } catch (error) {
    const { stdout, stderr } = error as { stdout: Buffer; stderr: Buffer };
    throw new Error(`npm ${command} failed:\n${stdout}${stderr}`);
  }
}
