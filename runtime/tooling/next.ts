import { fail } from "../core/checks.js";
import { extendConfig, type NextConfig } from "./next/config.js";
import { checkPluginOptions, PLUGIN_OPTIONS, type PluginOptions } from "./options.js";

export type { PluginOptions };

/**
 * Adds the plugin to a Next.js configuration, for Turbopack and webpack. It takes an object, a function or a promise,
 * and returns the same kind, so that other wrappers can go inside or outside it.
 *
 * @example export default withLoggrove(nextConfig, { capture: true });
 */
export function withLoggrove<Config extends object>(nextConfig: Config, options: PluginOptions = {}): Config {
  checkPluginOptions(options);
  const extend = (config: unknown): unknown => {
    if (isPromise(config)) return config.then(extend);
    if (typeof config === "function") return (...args: unknown[]) => extend(config(...args));
    if (typeof config !== "object" || !config || Array.isArray(config)) {
      fail(config, "a Next.js configuration: an object, or a function or promise that gives one");
    }
    checkNotOptions(config);
    return extendConfig(config as NextConfig, options);
  };
  return extend(nextConfig) as Config;
}

function isPromise(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
}

/** Next.js would only warn of an unknown key, and a build would keep the calls that were to be stripped. */
function checkNotOptions(config: object): void {
  const option = PLUGIN_OPTIONS.find((name) => name in config);
  if (option) fail(option, "a setting of Next.js. Loggrove's options go second: withLoggrove(nextConfig, options)");
}
