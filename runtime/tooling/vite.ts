import { checkPluginOptions, type PluginOptions } from "./options.js";
import { pagePlugins } from "./vite-page.js";
import { transformPlugins } from "./vite-transform.js";

export type { PluginOptions };

/**
 * Names loggers after their modules, gives log calls their places in development, and does what the options ask.
 *
 * @example export default defineConfig({ plugins: [loggrove()] });
 */
export default function loggrove(options: PluginOptions = {}): { name: string } {
  checkPluginOptions(options);
  // Vite takes a list of plugins wherever it takes one.
  return Object.assign([...transformPlugins(options), ...pagePlugins(options)], { name: "loggrove" });
}
