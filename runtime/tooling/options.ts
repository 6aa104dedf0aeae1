import { checkOptions, fail } from "../core/checks.js";

export interface PluginOptions {
  /**
   * Other names under which the app's modules export a `getLogger`.
   *
   * @example loggrove({ functions: ["createLog"] }) // for: export const createLog = defineLevels({ verbose: 15 });
   */
  functions?: readonly string[] | undefined;
}

/** Throws for a mistake in the options, and names it. */
export function checkPluginOptions(options: PluginOptions): void {
  checkOptions(options, "the plugin", ["functions"]);
  const { functions = [] } = options;
  if (!Array.isArray(functions) || functions.some((name) => typeof name !== "string")) {
    fail(functions, "an array of names, for functions");
  }
}
