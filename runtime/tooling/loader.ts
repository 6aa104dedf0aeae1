// The transform as a loader, for webpack and Turbopack.

import { readFile } from "node:fs/promises";
import { dirname } from "node:path";
import type { EncodedSourceMap } from "@jridgewell/remapping";
import type { Plan } from "./options.js";
import { pathOfId } from "./packages.js";
import { isMarked, type Module, markSource, rewriteCalls, STYLE_QUERY } from "./transform.js";

export interface LoaderOptions {
  stage: "source" | "compiled";
  plan: Plan;
  root: string;
}

/** What the loader uses of webpack's context. */
export interface LoaderContext {
  resourcePath: string;
  resourceQuery?: string;
  sourceMap?: boolean;
  loaders?: { path: string }[];
  _module?: { type?: string; buildInfo?: StripCount };
  async(): (error: unknown, code?: string, map?: unknown) => void;
  getOptions(): LoaderOptions;
  getResolve(options: object): (folder: string, request: string) => Promise<string | false>;
  addDependency(file: string): void;
  emitWarning(warning: Error): void;
}

/** Kept with a module, so that one from webpack's cache is counted too. */
export interface StripCount {
  loggroveStripped?: number;
}

/** These came before webpack had asset modules. */
const ASSET_LOADER = /[\\/](raw|file|url)-loader[\\/]/;

type Output = [code: string, map: unknown];

export default function loader(this: LoaderContext, code: string, map?: EncodedSourceMap | string): void {
  const done = this.async();
  run(this, code, map).then((output) => done(null, ...output), done);
}

async function run(context: LoaderContext, code: string, map: EncodedSourceMap | string | undefined): Promise<Output> {
  if (isAsset(context) || STYLE_QUERY.test(context.resourceQuery ?? "")) return [code, map];
  const module = moduleOf(context);
  if (context.getOptions().stage === "source") {
    const marked = await markSource(code, module);
    if (!marked) return [code, map];
    return [marked.code, context.sourceMap ? await composed({ ...marked.map } as EncodedSourceMap, map) : undefined];
  }
  const rewritten = await rewriteCalls(code, module);
  for (const file of rewritten?.read ?? []) context.addDependency(file);
  const { buildInfo } = context._module ?? {};
  if (buildInfo && rewritten?.stripped) buildInfo.loggroveStripped = rewritten.stripped;
  return [rewritten?.code ?? code, await backToSource(map, module)];
}

/** An asset is the file's text, not a module of the app. */
function isAsset({ _module, loaders = [] }: LoaderContext): boolean {
  return !!_module?.type?.startsWith("asset") || loaders.some(({ path }) => ASSET_LOADER.test(path));
}

export function moduleOf(context: LoaderContext): Module {
  const { plan, root } = context.getOptions();
  return {
    path: pathOfId(context.resourcePath),
    root,
    plan,
    resolve: async (source, importer) =>
      (await context.getResolve({ dependencyType: "esm" })(dirname(importer), source)) || undefined,
    warn: (message) => context.emitWarning(new Error(message)),
  };
}

/** Some loaders ignore the map that they are given. Theirs then leads to the marked source, and is led on from there. */
async function backToSource(map: EncodedSourceMap | string | undefined, module: Module): Promise<unknown> {
  const given = parsed(map);
  const [content, ...others] = given?.sourcesContent ?? [];
  if (!given || !content || others.length || !isMarked(content)) return map;
  const marked = await markSource(await readFile(module.path, "utf8"), module);
  return marked?.code === content ? composed(given, { ...marked.map } as EncodedSourceMap) : map;
}

/** The map from what `later` made to what `earlier` was made from. */
async function composed(later: EncodedSourceMap, earlier: EncodedSourceMap | string | undefined): Promise<unknown> {
  if (!earlier) return later;
  const { default: remapping } = await import("@jridgewell/remapping");
  return { ...remapping([later, earlier], () => null) };
}

function parsed(map: EncodedSourceMap | string | undefined): EncodedSourceMap | undefined {
  return typeof map === "string" ? JSON.parse(map) : map;
}
