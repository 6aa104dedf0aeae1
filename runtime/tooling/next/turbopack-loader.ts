// Turbopack runs loaders only before its compiler, so this one does both stages of the transform on the source.

import { createRequire } from "node:module";
import MagicString from "magic-string";
import { type LoaderContext, moduleOf } from "../loader.js";
import type { Plan } from "../options.js";
import { pathOfId } from "../packages.js";
import { markSource, marksSources, rewriteCalls } from "../transform.js";
import { noteStripped } from "./strip-tally.js";

/** The project's folder is not known where the rule is written. */
type Context = LoaderContext & { rootContext: string };

const AT_EXPORT = "loggrove/internal/at";
const IMPORTS_A_MODULE = /\b(from|import)\s*["'](?!https?:)/;

export default function loader(this: Context, source: string): void {
  const done = this.async();
  run(this, source).then((output) => done(null, ...output), done);
}

async function run(context: Context, source: string): Promise<[code: string, map?: object]> {
  const given = moduleOf(context);
  const warnings: string[] = [];
  const module = {
    ...given,
    root: pathOfId(context.rootContext),
    plan: IMPORTS_A_MODULE.test(source) ? given.plan : withoutImports(given.plan),
    atImport: atImportOf(given.path),
    warn: (message: string) => void warnings.push(message),
  };
  const rewritten = await rewriteCalls(source, module, true);
  const marked = await markSource(rewritten?.code ?? source, module);
  // Both stages fail on a file that cannot be parsed.
  if (warnings[0]) given.warn(warnings[0]);
  for (const file of rewritten?.read ?? []) context.addDependency(file);
  if (rewritten?.stripped) noteStripped(module.path, rewritten.stripped);

  const code = (marked ?? rewritten)?.code;
  if (code === undefined) return [source];
  // Rewriting moves nothing, so a map to its result is also a map to the source.
  const map = marked?.map ?? new MagicString(source).generateMap({ hires: "boundary" });
  // Where a build joins modules into one, it finds each one's map by `file`.
  return [code, { ...map, file: module.path, sources: [module.path], sourcesContent: [source] }];
}

/**
 * A loader is not told that its file is served as it is, as for `new URL("./worklet.js", import.meta.url)`. Such a file
 * cannot import, so one that imports nothing gets only the console's marks, which need no import.
 */
function withoutImports(plan: Plan): Plan {
  return { ...plan, sites: false, namesConsole: marksSources(plan) };
}

/** Turbopack lets no relative import leave its root, and a linked Loggrove may be outside that. */
function atImportOf(path: string): string | undefined {
  try {
    createRequire(path).resolve(AT_EXPORT);
    return AT_EXPORT;
  } catch {
    // The module's package does not depend on Loggrove.
    return undefined;
  }
}
