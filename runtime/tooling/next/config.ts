import { type PluginOptions, planOf } from "../options.js";
import { strippedReport } from "../transform.js";
import { addTransform, type Compiler } from "../webpack-transform.js";
import { noteStripped, openTally, takeTotal } from "./strip-tally.js";
import { type Rules, withTransformRules } from "./turbopack-rules.js";

/** The settings that the plugin adds to. An app without Next.js does not have its types. */
export interface NextConfig {
  turbopack?: { rules?: Rules };
  webpack?: ((config: WebpackConfig, context: { dev: boolean }) => WebpackConfig) | null;
  compiler?: { runAfterProductionCompile?: (build: unknown) => Promise<void> };
  instrumentationClientInject?: string[];
}

/** Next.js fixes webpack's `devtool` in development, and with that one a stack frame names its package. */
const INSTALLED = /[\\/]node_modules[\\/]/;

interface WebpackConfig {
  plugins?: unknown[];
}

/**
 * A configuration object is not told whether it is for development, and `NODE_ENV` can be set to anything. So each
 * part has both plans, and the bundler chooses.
 */
export function extendConfig(config: NextConfig, options: PluginOptions): NextConfig {
  const development = { ...planOf(options, true), namesConsole: true };
  const production = planOf(options, false);
  const extended: NextConfig = {
    ...config,
    turbopack: { ...config.turbopack, rules: withTransformRules(config.turbopack?.rules, { development, production }) },
    webpack(given, context) {
      const own = config.webpack ? config.webpack(given, context) : given;
      const apply = (compiler: Compiler): void =>
        addTransform(compiler, context.dev ? development : production, {
          onStripped: noteStripped,
          unmarked: INSTALLED,
        });
      // Next.js has its own error for a function that returns nothing.
      return own && { ...own, plugins: [...(own.plugins ?? []), { apply }] };
    },
  };

  // The package exports these under the condition "development". In a build they lead to an empty module.
  const injected = [
    ...(development.capture ? ["loggrove/internal/capture"] : []),
    ...(development.panel ? ["loggrove/internal/panel-button"] : []),
  ];
  if (injected.length)
    extended.instrumentationClientInject = [...injected, ...(config.instrumentationClientInject ?? [])];

  if (production.strip !== false) {
    openTally();
    extended.compiler = {
      ...config.compiler,
      async runAfterProductionCompile(build) {
        console.log(strippedReport(takeTotal(), production));
        await config.compiler?.runAfterProductionCompile?.(build);
      },
    };
  }
  return extended;
}
