import { execFile } from "node:child_process";
import { readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import manifest from "../../package.json" with { type: "json" };
import { bundle } from "./bundle.js";
import { writeNotices } from "./notices.js";
import { inRoot } from "./paths.js";

/** Builds what apps import: the runtime, one module a file so that bundlers can drop what is unused. */
export async function buildLibrary(): Promise<void> {
  await Promise.all([compile("scripts/build/tsconfig.runtime.json"), buildScript(), buildEmbeddedPanel()]);
  await Promise.all([ignoreListSourceMaps(), removeInternalDeclarations()]);
}

async function buildScript(): Promise<void> {
  const options = { outfile: "dist/loggrove.global.js", globalName: "loggrove", minify: true, sourcemap: true };
  await writeNotices("dist", (await bundle("scripts/build/global.ts", options)).packages);
}

/** Preact goes inside, so that it cannot clash with an app's own. */
async function buildEmbeddedPanel(): Promise<void> {
  const options = { outfile: "dist/panel/index.js", format: "esm", minify: true, sourcemap: true } as const;
  const { packages } = await bundle("devtools-panel/index.ts", options);
  await writeNotices("dist/panel", packages);
  await compile("scripts/build/tsconfig.panel.json");
  await rename(inRoot("dist/types/devtools-panel/index.d.ts"), inRoot("dist/panel/index.d.ts"));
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

/** tsc declares every module. Only those that an entry point's types lead to are of use to an app. */
async function removeInternalDeclarations(): Promise<void> {
  const needed = new Set(
    Object.values(manifest.exports).flatMap((entry) => (typeof entry === "string" ? [] : inRoot(entry.types))),
  );
  for (const path of needed) {
    const imports = (await readFile(path, "utf8")).matchAll(/(?:from |import\(?)"(\.[^"]*)\.js"/g);
    for (const [, module] of imports) needed.add(join(path, "..", `${module}.d.ts`));
  }
  for (const path of await builtFiles(".d.ts")) if (!needed.has(path)) await rm(path);
}

async function builtFiles(ending: string): Promise<string[]> {
  const files = await readdir(inRoot("dist"), { recursive: true });
  return files.filter((file) => file.endsWith(ending)).map((file) => join(inRoot("dist"), file));
}
