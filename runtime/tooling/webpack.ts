import { createWebpackPlugin } from "unplugin";
import type { PluginOptions } from "./options.js";
import { definePlugin } from "./plugin.js";

export type { PluginOptions };

/**
 * Turns `getLogger(import.meta)` into the module's dotted name, such as `shop.cart.store`.
 *
 * @example export default { plugins: [loggrove()] };
 */
export default function loggrove(options?: PluginOptions): { apply(compiler: unknown): void } {
  const plugin = definePlugin(options);
  return createWebpackPlugin(() => plugin)();
}
