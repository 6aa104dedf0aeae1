import { execFile } from "node:child_process";
import { copyFile, readFile, rename, rm, writeFile } from "node:fs/promises";
import { promisify } from "node:util";
import { bundle } from "./bundle.js";
import { finishDeclarations } from "./declarations.js";
import { writeNotices } from "./notices.js";
import { builtFiles, inRoot } from "./paths.js";
import { buildPlaywrightScript } from "./playwright.js";

/** CommonJS has no `import.meta`, and is one folder further down. */
const COMMONJS_DIST_FOLDER = `exports.DIST_FOLDER = require("./packages.js").pathOfId(require("node:path").join(__dirname, "../../../"));\n`;

/** What the plugin adds to a page in development. Unlike the rest, these are imported for their effect. */
const PAGE_MODULES = ["capture", "panel-button"];
/** A framework that hydrates the whole document would meet a tag that it did not render. */
const LEAVE_NO_TAG = '"use strict";globalThis.document?.currentScript?.remove();';

/**
 * Builds what apps import: the runtime, one module a file so that bundlers can drop what is unused. `dist/cjs` has the
 * same as CommonJS, for loaders that cannot require an ES module, such as Jest's.
 */
export async function buildLibrary(): Promise<void> {
  await Promise.all([
    compile("scripts/build/tsconfig.runtime.json"),
    compile("scripts/build/tsconfig.commonjs.json"),
    buildScript(),
    buildEmbeddedPanel(),
    ...PAGE_MODULES.map(buildPageScript),
  ]);
  await writeFile(inRoot("dist/cjs/package.json"), `${JSON.stringify({ type: "commonjs", sideEffects: false })}\n`);
  await writeFile(inRoot("dist/cjs/runtime/tooling/dist-folder.js"), COMMONJS_DIST_FOLDER);
  await copyFile(inRoot("runtime/core/package.json"), inRoot("dist/runtime/core/package.json"));
  const pageManifest = { type: "module", sideEffects: PAGE_MODULES.map((name) => `./${name}.js`) };
  await writeFile(inRoot("dist/runtime/tooling/page/package.json"), `${JSON.stringify(pageManifest)}\n`);
  await buildPlaywrightScript();
  await Promise.all([ignoreListSourceMaps(), finishDeclarations()]);
}

async function buildScript(): Promise<void> {
  const options = { outfile: "dist/loggrove.global.js", globalName: "loggrove", minify: true, sourcemap: true };
  await writeNotices("dist", (await bundle("scripts/build/global.ts", options)).packages);
}

/** The module as one classic script, since only that can run before a page's inline scripts. */
async function buildPageScript(name: string): Promise<void> {
  const module = `runtime/tooling/page/${name}`;
  const options = { outfile: `dist/${module}.script.js`, external: ["*/panel/parts/index.js"] };
  await bundle(`${module}.ts`, { ...options, minify: true, sourcemap: true, banner: { js: LEAVE_NO_TAG } });
}

/** Preact goes inside, so that it cannot clash with an app's own. */
async function buildEmbeddedPanel(): Promise<void> {
  const shared = { sourcemap: true, inject: ["devtools-panel/array-from.ts"] };
  // Bundlers get it in parts, since Vite warns of a chunk over 500 kB. The single file is for pages without one.
  const inParts = { outdir: "dist/panel/parts", format: "esm", splitting: true, minify: true, write: true } as const;
  await bundle("devtools-panel/index.ts", { ...shared, ...inParts });
  for (const [format, folder] of [
    ["esm", "dist/panel"],
    ["cjs", "dist/cjs/panel"],
  ] as const) {
    // Pages load only the ES module.
    const options = { outfile: `${folder}/index.js`, format, minify: format === "esm" };
    await writeNotices(folder, (await bundle("devtools-panel/index.ts", { ...shared, ...options })).packages);
  }
  await compile("scripts/build/tsconfig.panel.json");
  await rename(inRoot("dist/types/devtools-panel/index.d.ts"), inRoot("dist/cjs/panel/index.d.ts"));
  await rm(inRoot("dist/types"), { recursive: true });
}

async function compile(project: string): Promise<void> {
  try {
    await promisify(execFile)(process.execPath, [inRoot("node_modules/typescript/bin/tsc"), "-p", inRoot(project)]);
  } catch (error) {
    throw new Error(`The source does not compile:\n${(error as { stdout?: string }).stdout || error}`);
  }
}

/** DevTools skip ignore-listed frames, so the Console shows the app's line and not ours. */
async function ignoreListSourceMaps(): Promise<void> {
  for (const path of await builtFiles(".js.map")) {
    const map: { sources: string[] } = JSON.parse(await readFile(path, "utf8"));
    const ignoreList = [...map.sources.keys()];
    await writeFile(path, JSON.stringify({ ...map, ignoreList, x_google_ignoreList: ignoreList }));
  }
}
