import { builtInLevels, findLevel, type LevelName, METHOD_LEVELS } from "../common/rules/levels.js";
import { checkBoolean, checkOptions, fail } from "../core/checks.js";

export interface PluginOptions {
  /**
   * Other names under which the app's modules export a `getLogger`.
   *
   * @example loggrove({ functions: ["createLog"] }) // for: export const createLog = defineLevels({ verbose: 15 });
   */
  functions?: readonly string[] | undefined;
  /** Gives each log call its source file, function and line. It is on in development and off in builds. */
  sites?: boolean | undefined;
  /** Builds leave out the calls at or below this level, with their arguments. Nothing can switch those on again. */
  strip?: LevelName | number | false | undefined;
  /** In development, captures the console and uncaught errors before the page's first script. */
  capture?: boolean | undefined;
  /** In development, puts a small button in the page that opens the embedded panel. */
  panel?: boolean | undefined;
}

/** What the options come to for one run of a bundler. It is plain data, which is all that Turbopack gives a loader. */
export interface Plan {
  functions: readonly string[];
  sites: boolean;
  strip: LevelName | number | false;
  capture: boolean;
  panel: boolean;
  /** Whether console calls carry the name of their module or package. Otherwise the script's URL names them. */
  namesConsole: boolean;
  /** Whether each module lists its calls, which the panel needs only where there are hot updates. */
  listsCalls: boolean;
}

export const PLUGIN_OPTIONS: readonly string[] = ["functions", "sites", "strip", "capture", "panel"];

/** Throws for a mistake in the options, and names it. */
export function checkPluginOptions(options: PluginOptions): void {
  checkOptions(options, "the plugin", PLUGIN_OPTIONS);
  const { functions = [], strip = false } = options;
  if (!Array.isArray(functions) || functions.some((name) => typeof name !== "string")) {
    fail(functions, "an array of names, for functions");
  }
  for (const name of ["sites", "capture", "panel"] as const) checkBoolean(options[name], name);
  // "off" could mean all calls or none.
  if (strip !== false && !Number.isFinite(findLevel(builtInLevels(), strip))) {
    fail(strip, `a level, for strip: ${Object.keys(METHOD_LEVELS).join(", ")}, a number or false`);
  }
}

export function planOf(options: PluginOptions, isDevelopment: boolean): Plan {
  const capture = isDevelopment && !!options.capture;
  return {
    functions: options.functions ?? [],
    sites: options.sites ?? isDevelopment,
    strip: isDevelopment ? false : (options.strip ?? false),
    capture,
    panel: isDevelopment && !!options.panel,
    namesConsole: capture,
    listsCalls: isDevelopment,
  };
}
