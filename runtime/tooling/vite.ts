import { createVitePlugin } from "unplugin";
import type { PluginOptions } from "./options.js";
import { definePlugin } from "./plugin.js";

export type { PluginOptions };

/**
 * Turns `getLogger(import.meta)` into the module's dotted name, such as `shop.cart.store`.
 *
 * @example export default defineConfig({ plugins: [loggrove()] });
 */
export default function loggrove(options?: PluginOptions): { name: string } {
  const plugin = definePlugin(options);
  return createVitePlugin(() => plugin)() as { name: string };
}
