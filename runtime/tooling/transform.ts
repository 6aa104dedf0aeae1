// The one transform of every bundler, in two stages. The parser is loaded only for a module that needs it.

import { DIST_FOLDER } from "./dist-folder.js";
import type { Plan } from "./options.js";
import {
  extensionOf,
  importsOf,
  isInstalled,
  mayExportLoggrove,
  moduleName,
  type ReadManifest,
  readManifest,
} from "./packages.js";
import type { Resolve } from "./source/exports.js";
import { applyEdits, type Edits, nameFunction } from "./source/overlay.js";
import { findPlainNames } from "./source/plain-names.js";
import type { Marked } from "./source/sites.js";

/** One module, as a bundler presents it. */
export interface Module {
  /** With forward slashes. */
  path: string;
  /** The project's folder, likewise. */
  root: string;
  plan: Plan;
  /** What a marked module imports `at` from, if not a relative path. */
  atImport?: string | undefined;
  manifests?: ReadManifest | undefined;
  resolve: Resolve;
  warn(message: string): void;
}

export interface Rewritten {
  code: string;
  /** How many calls were left out. */
  stripped: number;
  /** The other files that the result depends on. */
  read: string[];
}

export const SOURCE_FILE: RegExp = /\.([cm]?[jt]sx?|vue|svelte)$/;
export const SCRIPT_FILE: RegExp = /\.([cm]?[jt]sx?|vue|svelte|astro|mdx)(\?|$)/;
/** A component's styles have its file's name. */
export const STYLE_QUERY: RegExp = /[?&]type=style\b/;

// Most modules match none of these, and are not parsed.
export const WHOLE_IMPORT_META: RegExp = /\bimport\s*\.\s*meta\b(?!\s*\??\.)/;
export const MAY_LOG: RegExp = /\bconsole\s*\.|log\b|Log\b|LOG\b|[lL]ogger|LOGGER|loggrove/;
export const MAY_STRIP: RegExp = /log|Log|trace|debug|info|warn|error|critical/;
export const USES_CONSOLE: RegExp = /\bconsole\s*\.\s*\w+\s*\(/;
const IS_MARKED = /\bloggroveAt\d|\?\.markConsole\?\./;

/** The files whose source could not be parsed, so that their second stage need not say so too. */
const unparsed = new Set<string>();

export function marksSources({ sites, namesConsole }: Plan): boolean {
  return sites || namesConsole;
}

export function isMarked(code: string): boolean {
  return IS_MARKED.test(code);
}

/** The first stage, before any compiler, while lines and names are the source's: gives log calls their places. */
export async function markSource(
  code: string,
  { path, root, plan, atImport, warn }: Module,
): Promise<Marked | undefined> {
  unparsed.delete(path);
  if (!marksSources(plan) || !SOURCE_FILE.test(path) || isOurs(path) || isMarked(code)) return;
  // Of an installed package, only the console's calls are marked, and only for the sake of its name.
  if (isInstalled(path) ? !plan.namesConsole || !USES_CONSOLE.test(code) : !MAY_LOG.test(code)) return;
  const { markSites } = await import("./source/sites.js");
  try {
    return markSites(code, path, root, plan, atImport);
  } catch (error) {
    if (isInstalled(path)) return;
    unparsed.add(path);
    warn(parseWarning(path, error));
  }
}

/**
 * The second stage, after the compilers, so that it sees components' markup too and no type check sees its result:
 * names loggers and strips calls. It needs no source map. Turbopack has no such stage, and gives it the source.
 */
export async function rewriteCalls(code: string, module: Module, isSource = false): Promise<Rewritten | undefined> {
  const { path, plan, manifests = readManifest } = module;
  if (isOurs(path)) return;
  const strips = plan.strip !== false && MAY_STRIP.test(code) && mayExportLoggrove(".", path, manifests);
  const hasMaker = ["getLogger", "defineLevels", ...plan.functions].some((name) => code.includes(name));
  if (!strips && !(hasMaker && WHOLE_IMPORT_META.test(code))) return;
  try {
    const plain = strips || isSource ? undefined : await findPlainNames(code);
    const { names, strip, read } = plain
      ? { names: plain, strip: NO_EDITS, read: [] }
      : await findEdits(code, module, strips, isSource);
    if (!names.length && !strip.edits.length) return;
    const edits = [...names, ...strip.edits].sort((one, other) => one.start - other.start);
    const appended = [...(names.length ? [nameFunction(moduleName(path, manifests))] : []), ...strip.appended];
    return { code: applyEdits(code, { edits, appended }), stripped: strip.edits.length, read };
  } catch (error) {
    if (!unparsed.has(path)) module.warn(parseWarning(path, error));
  }
}

const NO_EDITS: Edits = { edits: [], appended: [] };

async function findEdits(
  code: string,
  { path, plan, resolve }: Module,
  strips: boolean,
  isSource: boolean,
): Promise<{ names: Edits["edits"]; strip: Edits; read: string[] }> {
  const { findCalls, findNames } = await import("./source/find-calls.js");
  const calls = findCalls(code, isSource ? extensionOf(path) : "js");
  const names = findNames(calls, importsOf(path, plan.functions));
  if (!strips || plan.strip === false) return { names, strip: NO_EDITS, read: [] };

  const [{ Prover }, { findStripped }] = await Promise.all([
    import("./source/exports.js"),
    import("./source/strip.js"),
  ]);
  const prover = new Prover(resolve);
  const strip = await findStripped(code, calls, { level: plan.strip, path, prover, isSource });
  const remains = names.filter((name) => !strip.edits.some(({ start, end }) => start <= name.start && name.end <= end));
  return { names: remains, strip, read: [...prover.read] };
}

/** Loggrove prints through the console itself, and may be linked rather than installed. */
function isOurs(path: string): boolean {
  return ["runtime/", "cjs/", "panel/"].some((folder) => path.startsWith(DIST_FOLDER + folder));
}

function parseWarning(path: string, error: unknown): string {
  return `Loggrove could not parse ${path}, and left it as it is: ${error}`;
}

/** What a build says when it is done. */
export function strippedReport(count: number, { strip }: Plan): string {
  return `Loggrove stripped ${count} log ${count === 1 ? "call" : "calls"} at or below ${strip}.`;
}
