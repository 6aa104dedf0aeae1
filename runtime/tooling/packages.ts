import { readFileSync } from "node:fs";

/** The parts of a package.json that the plugin reads. */
export interface Manifest {
  name?: unknown;
  dependencies?: object;
  peerDependencies?: object;
  devDependencies?: object;
}

/** The package.json in a folder, if there is one. */
export type ReadManifest = (folder: string) => Manifest | undefined;

export const readManifest: ReadManifest = (folder) => {
  try {
    return JSON.parse(readFileSync(`${folder}/package.json`, "utf8").replace(/^\uFEFF/, ""));
  } catch {
    // Most folders have none, and the bundler itself reports one that is broken.
    return undefined;
  }
};

/** A bundler's module id as a path with forward slashes, which Windows takes as well. */
export function pathOfId(id: string): string {
  return id
    .replace(/^\\\\\?\\/, "")
    .replace(/\?.*/s, "")
    .replaceAll("\\", "/");
}

/** The folders that hold a file, nearest first. */
export function foldersAbove(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index)).reverse();
}

/**
 * Whether a `getLogger` imported from `source` can be Loggrove's. The app's own modules may pass it on, and so may a
 * package that depends on Loggrove. Any other package has a `getLogger` of its own, which must get what it was given.
 */
export function mayExportOurs(source: string, importer: string, read: ReadManifest): boolean {
  if (source === "loggrove") return true;
  const name = /^(@[^/]+\/)?[^./][^/]*/.exec(source)?.[0];
  const installedImporter = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(importer)?.[0];
  const candidates = name ? foldersAbove(importer).map((folder) => `${folder}/node_modules/${name}`) : [];
  const manifest = [...candidates, ...(installedImporter ? [installedImporter] : [])].map(read).find(Boolean);
  if (!manifest) return true;
  const { dependencies, peerDependencies, devDependencies } = manifest;
  return manifest.name === "loggrove" || "loggrove" in { ...dependencies, ...peerDependencies, ...devDependencies };
}
