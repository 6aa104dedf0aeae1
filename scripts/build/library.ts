import { execFile } from "node:child_process";
import { readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { promisify } from "node:util";
import { bundle } from "./bundle.js";
import { writeNotices } from "./notices.js";
import { inRoot } from "./paths.js";

/** Builds what apps import: the runtime, one module a file so that bundlers can drop what is unused. */
export async function buildLibrary(): Promise<void> {
  await Promise.all([
    compile("scripts/build/tsconfig.runtime.json"),
    bundle("runtime/index.ts", {
      outfile: "dist/loggrove.global.js",
      globalName: "loggrove",
      minify: true,
      sourcemap: true,
    }),
    buildEmbeddedPanel(),
  ]);
  await ignoreListSourceMaps();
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
  const files = (await readdir(inRoot("dist"), { recursive: true })).filter((file) => file.endsWith(".js.map"));
  for (const path of files.map((file) => inRoot(`dist/${file}`))) {
    const map: { sources: string[] } = JSON.parse(await readFile(path, "utf8"));
    const ignoreList = [...map.sources.keys()];
    await writeFile(path, JSON.stringify({ ...map, ignoreList, x_google_ignoreList: ignoreList }));
  }
}
