import { execFile } from "node:child_process";
import { readFile, symlink, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { strFromU8, unzipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import manifest from "../../../manifest.json" with { type: "json" };
import { version } from "../../../package.json" with { type: "json" };
import { inChromium, writeFolder } from "../../support/index.js";

const runScript = (name, cwd) =>
  promisify(execFile)(process.execPath, ["--import", "tsx", `scripts/${name}.ts`], { cwd });
const readZip = (kind, folder = ".") => readFile(join(folder, `release/loggrove-${version}-${kind}.zip`));
const unzip = async (kind) => unzipSync(await readZip(kind));

async function unpackSource() {
  const folder = await writeFolder(await unzip("source"));
  await symlink(resolve("node_modules"), join(folder, "node_modules"), "junction");
  return folder;
}

// The run's set-up has built `dist`.
beforeAll(() => runScript("package"));

test("each store's zip has the extension at its root, with a manifest that the store takes", async () => {
  const [chromium, firefox] = [await unzip("chromium"), await unzip("firefox")];
  expect(Object.keys(chromium)).toEqual(Object.keys(firefox));
  expect(Object.keys(chromium)).toEqual(
    expect.arrayContaining([manifest.devtools_page, ...Object.values(manifest.icons), "LICENSE", "NOTICES.txt"]),
  );
  expect(JSON.parse(strFromU8(firefox["manifest.json"]))).toEqual({
    ...manifest,
    version,
    background: { scripts: ["background.js"] },
  });
  expect(JSON.parse(strFromU8(chromium["manifest.json"]))).toEqual({
    ...manifest,
    background: { service_worker: "background.js" },
    browser_specific_settings: undefined,
  });
  for (const key of ["permissions", "host_permissions", "content_scripts"]) expect(manifest).not.toHaveProperty(key);
  // The Chrome Web Store's limit.
  expect(manifest.description.length).toBeLessThanOrEqual(132);
});

test("the source archive builds the same zip, byte for byte", async () => {
  const folder = await unpackSource();
  await runScript("build", folder);
  await runScript("package", folder);
  expect((await readZip("firefox", folder)).equals(await readZip("firefox"))).toBe(true);
});

test("versions that differ stop the packaging", async () => {
  const folder = await unpackSource();
  await writeFile(join(folder, "manifest.json"), JSON.stringify({ ...manifest, version: "0.0.1" }));
  await expect(runScript("package", folder)).rejects.toThrow(`version 0.0.1, but package.json has ${version}`);
});

async function readLoaded(page) {
  await page.goto("chrome://extensions");
  const extensions = await page.evaluate(async () => {
    // Chromium collects a manifest's faults only in developer mode.
    await chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true });
    return chrome.developerPrivate.getExtensionsInfo();
  });
  return extensions.find(({ name }) => name === manifest.name);
}

const FAULTLESS = { state: "ENABLED", version, installWarnings: [], manifestErrors: [], runtimeErrors: [] };

inChromium("the store's zip loads with no error or warning", async ({ launch }) => {
  const browser = await launch({ extension: await writeFolder(await unzip("chromium")) });
  expect(await readLoaded(await browser.newPage())).toMatchObject(FAULTLESS);
});

// Firefox refuses a manifest without that key.
inChromium("the manifest for both browsers loads with only a warning about Firefox's key", async ({ page }) => {
  expect(await readLoaded(page)).toMatchObject({
    ...FAULTLESS,
    manifestErrors: [{ manifestKey: "background.scripts" }],
  });
});
