// Zips the built extension for the stores, into `release/`.
import { mkdir, readdir, readFile, rm, stat, writeFile } from "node:fs/promises";
import { zipSync } from "fflate";
import manifest from "../manifest.json" with { type: "json" };
import project from "../package.json" with { type: "json" };
import { inRoot } from "./build/paths.js";

type Files = Record<string, Uint8Array>;

/** All that the build reads. Firefox's reviewers rebuild a bundled extension from it, and compare. */
const SOURCES = [
  ...["LICENSE", "manifest.json", "package.json", "package-lock.json", "tsconfig.json"],
  ...["runtime", "devtools-panel", "extension", "scripts/build", "scripts/build.ts", "scripts/package.ts"],
];

const BUILDING = `# Building Loggrove ${project.version}

You need Node ${project.engines.node} and its npm, on Linux, macOS or Windows.

    npm ci
    npm run build

The extension is then in dist/extension/. esbuild bundles it from extension/, devtools-panel/ and runtime/, and minifies
nothing. NOTICES.txt there lists the libraries inside.

The panel runs code in the inspected page with devtools.inspectedWindow.eval. That code is extension/page/, bundled into
panel.js as text. No code is fetched.

The optional permissions serve "Always capture on this site". For each origin that the user chooses, background.js
registers always.js in the page's world, behind a gate that checks the port. The sources are in extension/always/.

The linter's warning about innerHTML is for Preact's dangerouslySetInnerHTML, which this extension does not use.
`;

/** The files at or below the paths, by their path from `base`. Hidden ones, such as `.DS_Store`, are left out. */
async function readFiles(base: string, paths: string[]): Promise<Files> {
  const files: Files = {};
  for (const path of paths.filter((each) => !/(^|\/)\./.test(each)).sort()) {
    const absolute = inRoot(base + path);
    if ((await stat(absolute)).isFile()) files[path] = await readFile(absolute);
    else {
      const inside = (await readdir(absolute)).map((name) => `${path}/${name}`);
      Object.assign(files, await readFiles(base, inside));
    }
  }
  return files;
}

async function writeZip(kind: string, files: Files): Promise<void> {
  const path = `release/${project.name}-${project.version}-${kind}.zip`;
  // With a fixed time, the same files make the same zip.
  await writeFile(inRoot(path), zipSync(files, { level: 9, mtime: new Date(2000, 0) }));
  console.log(path);
}

if (manifest.version !== project.version) {
  console.error(
    `manifest.json has version ${manifest.version}, but package.json has ${project.version}. Make them equal.`,
  );
  process.exit(1);
}

const extension = await readFiles("dist/extension/", await readdir(inRoot("dist/extension")));
// Each store objects to the other browser's way of naming the background script.
const { service_worker, scripts } = manifest.background;
const forChromium = { ...manifest, background: { service_worker }, browser_specific_settings: undefined };
const forFirefox = { ...manifest, background: { scripts } };
const withManifest = (own: object): Files => ({
  ...extension,
  "manifest.json": Buffer.from(`${JSON.stringify(own, null, 2)}\n`),
});

await rm(inRoot("release"), { recursive: true, force: true });
await mkdir(inRoot("release"));
await writeZip("chromium", withManifest(forChromium));
await writeZip("firefox", withManifest(forFirefox));
await writeZip("source", { ...(await readFiles("", SOURCES)), "README.md": Buffer.from(BUILDING) });
