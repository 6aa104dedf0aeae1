import { createHash } from "node:crypto";
import { DIST_FOLDER } from "./dist-folder.js";
import type { LoaderOptions, StripCount } from "./loader.js";
import type { Plan } from "./options.js";
import { pathOfId } from "./packages.js";
import { marksSources, SCRIPT_FILE, SOURCE_FILE, strippedReport } from "./transform.js";

/** What the plugin uses of webpack's compiler, whose types an app without webpack does not have. */
export interface Compiler {
  context: string;
  options: { mode?: string; module: { rules: unknown[] } };
  hooks: { done: { tap(name: string, listener: (stats: Stats) => void): void } };
  getInfrastructureLogger(name: string): { info(message: string): void };
}

interface Stats {
  compilation: { modules: Iterable<BuiltModule> };
}

interface BuiltModule {
  resource?: string;
  buildInfo?: StripCount;
  /** Where webpack has joined modules into one, that takes the place of the first. */
  rootModule?: BuiltModule;
}

/** Every bundler that takes a loader can load CommonJS. */
const LOADER = `${DIST_FOLDER}cjs/runtime/tooling/loader.js`;

export interface TransformOptions {
  /** With this, the caller reports the count, as it must where several compilers make one build. */
  onStripped?(file: string, count: number): void;
  /** Files whose calls need no marks. */
  unmarked?: RegExp;
}

export function addTransform(compiler: Compiler, plan: Plan, { onStripped, unmarked }: TransformOptions = {}): void {
  const use = (stage: LoaderOptions["stage"]): object[] => {
    const options: LoaderOptions = { stage, plan, root: pathOfId(compiler.context) };
    // The name is part of a module's key in webpack's cache, which other options must not share.
    const ident = `loggrove-${createHash("sha256")
      .update(JSON.stringify([stage, plan]))
      .digest("hex")
      .slice(0, 8)}`;
    return [{ loader: LOADER, options, ident }];
  };
  const { rules } = compiler.options.module;
  // Loaders run from last to first.
  if (marksSources(plan))
    rules.push({ test: SOURCE_FILE, ...(unmarked && { exclude: unmarked }), enforce: "pre", use: use("source") });
  rules.push({ test: SCRIPT_FILE, enforce: "post", use: use("compiled") });
  if (plan.strip === false) return;
  compiler.hooks.done.tap("loggrove", ({ compilation }) => {
    let total = 0;
    for (const module of compilation.modules) {
      const { resource = "", buildInfo } = module.rootModule ?? module;
      const count = buildInfo?.loggroveStripped ?? 0;
      if (count) onStripped?.(pathOfId(resource), count);
      total += count;
    }
    if (!onStripped) compiler.getInfrastructureLogger("loggrove").info(strippedReport(total, plan));
  });
}
