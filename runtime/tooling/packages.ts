import { existsSync, readFileSync } from "node:fs";
import { normaliseName } from "../common/rules/names.js";

/** Where a module can get Loggrove's functions from. */
export interface Imports {
  /** Whether the module that an import names may export them. */
  mayExportLoggrove(source: string): boolean;
  /** Other names under which such a module exports a `getLogger`. */
  functions: readonly string[];
}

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
  const file = `${folder}/package.json`;
  try {
    return existsSync(file) ? JSON.parse(readFileSync(file, "utf8").replace(/^\uFEFF/, "")) : undefined;
  } catch {
    // The bundler itself reports one that is broken.
    return undefined;
  }
};

/** A reader that looks at each folder once. It is for one build, since a manifest can change before the next. */
export function rememberManifests(): ReadManifest {
  const known = new Map<string, Manifest | undefined>();
  return (folder) => {
    if (!known.has(folder)) known.set(folder, readManifest(folder));
    return known.get(folder);
  };
}

/** The prefix of a long path on Windows: `\\?\`. */
const LONG_PATH_PREFIX = /^\\\\\?\\/;
const QUERY = /\?.*/s;

/** A bundler's module id as a path with forward slashes, which Windows takes as well. */
export function pathOfId(id: string): string {
  return id.replace(LONG_PATH_PREFIX, "").replace(QUERY, "").replaceAll("\\", "/");
}

const SOURCE_FOLDER = /^(src|lib|dist)\//;
const EXTENSION = /\.\w+$/;
const INDEX_FILE = /(^|\/)index$/;

/**
 * A module's dotted name: its package's name, then its path in that package. A leading `src`, `lib` or `dist` says
 * nothing, and an `index` stands for its folder, like Python's `__init__`.
 */
export function moduleName(path: string, read: ReadManifest): string {
  const owner = packageOf(path, read);
  const packageName = owner?.name.replace(/^@/, "") ?? "";
  const module = pathBelow(owner, path).replace(SOURCE_FOLDER, "").replace(EXTENSION, "").replace(INDEX_FILE, "");
  return normaliseName(`${packageName}/${module}`.replaceAll("/", ".")) || "index";
}

/** A file's path from its package's root, such as `/src/cart.ts`. */
export function pathInPackage(path: string, read: ReadManifest): string {
  return `/${pathBelow(packageOf(path, read), path)}`;
}

export function extensionOf(path: string): string {
  return path.slice(path.lastIndexOf(".") + 1);
}

export function isInstalled(path: string): boolean {
  return path.includes("/node_modules/");
}

interface Package {
  folder: string;
  name: string;
}

/** The nearest package with a name, or else the nearest. One without a name often only sets "type" for a folder. */
function packageOf(path: string, read: ReadManifest): Package | undefined {
  let nearest: Package | undefined;
  for (const folder of foldersAbove(path)) {
    const manifest = read(folder);
    if (typeof manifest?.name === "string" && manifest.name) return { folder, name: manifest.name };
    if (manifest) nearest ??= { folder, name: "" };
  }
  return nearest;
}

function pathBelow(owner: Package | undefined, path: string): string {
  return owner ? path.slice(`${owner.folder}/`.length) : pathWithoutPackage(path);
}

/** The path from its last `src`, or else the file's name. Folders above that would tell of the machine. */
function pathWithoutPackage(path: string): string {
  const slash = path.includes("/src/") ? path.lastIndexOf("/src/") : path.lastIndexOf("/");
  return path.slice(slash + 1);
}

/** `ui` in `ui/button`, and `@acme/ui` in `@acme/ui/button`. A relative or absolute path has none. */
const PACKAGE_NAME = /^(@[^/]+\/)?[^./][^/]*/;
/** The folder of the installed package that holds a file. */
const INSTALLED_PACKAGE = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/;

/**
 * Whether a `getLogger` imported from `source` can be Loggrove's. The app's own modules may pass it on, and so may a
 * package that depends on Loggrove. Any other package has a `getLogger` of its own, which must get what it was given.
 */
export function mayExportLoggrove(source: string, importer: string, read: ReadManifest): boolean {
  if (source === "loggrove") return true;
  const manifest = installedManifestOf(source, importer, read);
  if (!manifest) return true;
  const { name, dependencies, peerDependencies, devDependencies } = manifest;
  return name === "loggrove" || "loggrove" in { ...dependencies, ...peerDependencies, ...devDependencies };
}

export function importsOf(importer: string, functions: readonly string[]): Imports {
  return { functions, mayExportLoggrove: (source) => mayExportLoggrove(source, importer, readManifest) };
}

/** The manifest of the installed package that an import leads into. The app's own modules are in none. */
function installedManifestOf(source: string, importer: string, read: ReadManifest): Manifest | undefined {
  const name = PACKAGE_NAME.exec(source)?.[0];
  const folders = name ? foldersAbove(importer).map((folder) => `${folder}/node_modules/${name}`) : [];
  // An import that names no installed package stays inside the importer's own.
  const importersPackage = INSTALLED_PACKAGE.exec(importer)?.[0];
  if (importersPackage) folders.push(importersPackage);
  return folders.map(read).find(Boolean);
}

/** The folders that hold a file, nearest first. */
function foldersAbove(path: string): string[] {
  return [...path.matchAll(/\//g)].map(({ index }) => path.slice(0, index)).reverse();
}
