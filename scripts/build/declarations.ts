import { readFile, rm, writeFile } from "node:fs/promises";
import { join, posix } from "node:path";
import manifest from "../../package.json" with { type: "json" };
import { builtFiles, inRoot } from "./paths.js";

/** The path in a relative import, without its `.js`. */
const IMPORTED = /(?<=(?:from |import\(?)")\.[^"]*(?=\.js")/g;

/** The plugin has the app's modules import this, and a loader that checks types looks for them. */
const AT_TYPES = {
  require: { types: "./dist/cjs/runtime/tooling/page/at.d.ts" },
  types: "./dist/runtime/tooling/page/at.d.ts",
};
const ENTRIES = [
  ...Object.values(manifest.exports).filter((entry) => typeof entry !== "string" && "types" in entry),
  AT_TYPES,
];

/** Turns what tsc declared in `dist/cjs` into the types of both builds. */
export async function finishDeclarations(): Promise<void> {
  await removeInternalDeclarations();
  for (const entry of ENTRIES) await declareAsModule(entry.require.types, entry.types);
}

/** tsc declares every module. Only those that an entry point's types lead to are of use to an app. */
async function removeInternalDeclarations(): Promise<void> {
  const needed = new Set(ENTRIES.map((entry) => inRoot(entry.require.types)));
  for (const path of needed) {
    for (const [module] of (await readFile(path, "utf8")).matchAll(IMPORTED)) {
      needed.add(join(path, "..", `${module}.d.ts`));
    }
  }
  for (const path of await builtFiles(".d.ts")) if (!needed.has(path)) await rm(path);
}

/** Copies only the entry point. With two of what it imports, a branded type of one build would not fit the other's. */
async function declareAsModule(source: string, copy: string): Promise<void> {
  const fromCopy = (module: string): string => posix.relative(posix.dirname(copy), posix.join(source, "..", module));
  await writeFile(inRoot(copy), (await readFile(inRoot(source), "utf8")).replace(IMPORTED, fromCopy));
}
