import { gzipSync } from "node:zlib";
import { type BuildOptions, buildSync } from "esbuild";
import { inRoot } from "../../scripts/build/paths.js";

/** The least that an app can write with each library: get a logger, and call it once. */
export const SMALLEST_APPS = {
  loggrove: `import { getLogger } from "loggrove"; getLogger("app").warn("hello");`,
  loglevel: `import log from "loglevel"; log.getLogger("app").warn("hello");`,
  consola: `import { consola } from "consola"; consola.withTag("app").warn("hello");`,
  debug: `import debug from "debug"; debug("app")("hello");`,
  pino: `import pino from "pino"; pino().child({ name: "app" }).warn("hello");`,
  logtape: `import { getLogger } from "@logtape/logtape"; getLogger("app").warn("hello");`,
};

/** Bundles a module for the browser. `loggrove` is the built package, unless the options say otherwise. */
export function bundle(contents: string, options?: BuildOptions): string {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: inRoot("test/bench") },
    alias: {
      "loggrove/adapters": inRoot("dist/runtime/adapters/index.js"),
      loggrove: inRoot("dist/runtime/index.js"),
    },
    bundle: true,
    format: "esm",
    write: false,
    ...options,
  });
  return outputFiles[0].text;
}

export function shippedSize(contents: string, options?: BuildOptions): number {
  return gzipSync(bundle(contents, { minify: true, ...options }), { level: 9 }).length;
}
