import type { Plugin, Rollup } from "vite";
import { type Plan, type PluginOptions, planOf } from "./options.js";
import { pathOfId, type ReadManifest, rememberManifests } from "./packages.js";
import {
  MAY_LOG,
  type Module,
  markSource,
  rewriteCalls,
  SCRIPT_FILE,
  STYLE_QUERY,
  strippedReport,
  WHOLE_IMPORT_META,
} from "./transform.js";

/** Starts the id of a module that another plugin made up, and that has no file. */
const VIRTUAL = /^\0/;
/** Vite's URLs name an installed package already. */
const INSTALLED = /\/node_modules\//;

/** The transform's two stages, as plugins. Rollup can run them too. */
export function transformPlugins(options: PluginOptions): Plugin[] {
  let plan: Plan = planOf(options, false);
  let root = pathOfId(process.cwd());
  let isBuild = false;
  let manifests: ReadManifest | undefined;
  const counts = new Map<string, number>();
  const moduleOf = (context: Rollup.TransformPluginContext, id: string): Module => ({
    path: pathOfId(id),
    root,
    plan,
    manifests,
    resolve: async (source, importer) => (await context.resolve(source, importer))?.id,
    warn: (message) => context.warn(message),
  });

  const source: Plugin = {
    name: "loggrove:sites",
    enforce: "pre",
    // A build need not call a plugin that has nothing to do.
    apply: (_config, { command }) => command === "serve" || !!options.sites,
    transform: {
      order: "pre",
      filter: { id: { exclude: [VIRTUAL, INSTALLED] }, code: MAY_LOG },
      handler(code, id) {
        return VIRTUAL.test(id) || INSTALLED.test(id) ? undefined : markSource(code, moduleOf(this, id));
      },
    },
  };
  const compiled: Plugin = {
    name: "loggrove",
    enforce: "post",
    configResolved(config) {
      // Under a test runner, the marks would count as branches in the coverage of the app's code.
      const sites = options.sites ?? (config.mode === "test" ? false : undefined);
      plan = planOf({ ...options, sites }, config.command === "serve");
      root = pathOfId(config.root);
      isBuild = config.command === "build";
    },
    buildStart() {
      if (isBuild) manifests = rememberManifests();
    },
    transform: {
      filter: { id: SCRIPT_FILE, ...(options.strip === undefined && { code: WHOLE_IMPORT_META }) },
      async handler(code, id) {
        if (VIRTUAL.test(id) || !SCRIPT_FILE.test(id) || STYLE_QUERY.test(id)) return;
        const rewritten = await rewriteCalls(code, moduleOf(this, id));
        if (plan.strip !== false) counts.set(id, rewritten?.stripped ?? 0);
        for (const file of rewritten?.read ?? []) this.addWatchFile(file);
        // A null map says that no code has moved.
        return rewritten && { code: rewritten.code, map: null };
      },
    },
    buildEnd(error) {
      if (error || plan.strip === false) return;
      const count = [...this.getModuleIds()].reduce((sum, id) => sum + (counts.get(id) ?? 0), 0);
      this.info(strippedReport(count, plan));
    },
  };
  return [source, compiled];
}
