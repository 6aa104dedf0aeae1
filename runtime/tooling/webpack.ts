import { checkPluginOptions, type PluginOptions, planOf } from "./options.js";
import { addToPages, type PageCompiler } from "./webpack-page.js";
import { addTransform, type Compiler } from "./webpack-transform.js";

export type { PluginOptions };

/**
 * Names loggers after their modules, gives log calls their places in development, and does what the options ask.
 *
 * @example export default { plugins: [loggrove()] };
 */
export default function loggrove(options: PluginOptions = {}): { apply(compiler: unknown): void } {
  checkPluginOptions(options);
  return {
    apply(compiler: Compiler & PageCompiler) {
      const plan = planOf(options, compiler.options.mode === "development");
      addTransform(compiler, plan);
      if (plan.capture || plan.panel) addToPages(compiler, plan);
    },
  };
}
