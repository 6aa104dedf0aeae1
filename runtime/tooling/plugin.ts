import type { UnpluginOptions } from "unplugin";
import { checkOptions, fail } from "../core/checks.js";
import { findCalls } from "./find-calls.js";
import { moduleName } from "./module-name.js";
import type { PluginOptions } from "./options.js";
import { mayExportOurs, pathOfId, readManifest } from "./packages.js";
import { rewrite } from "./rewrite.js";
import type { Node } from "./syntax.js";

const SCRIPT = /\.([cm]?[jt]sx?|vue|svelte|astro|mdx)(\?|$)/;
/** `import.meta` as a whole. Most modules have none, and are not parsed. */
const WHOLE_META = /\bimport\s*\.\s*meta\b(?!\s*\??\.)/;

/** The plugin as `unplugin` takes it. A mistake in the options throws here, before the build starts. */
export function definePlugin(options: PluginOptions = {}): UnpluginOptions {
  checkOptions(options, "the plugin", ["functions"]);
  const { functions = [] } = options;
  if (!Array.isArray(functions) || functions.some((name) => typeof name !== "string")) {
    fail(functions, "an array of names, for functions");
  }
  return {
    name: "loggrove",
    // By then TypeScript, JSX and single-file components are plain JavaScript.
    enforce: "post",
    transform: {
      filter: { id: SCRIPT, code: WHOLE_META },
      handler(code, id) {
        if (id.startsWith("\0")) return;
        const path = pathOfId(id);
        let program: Node;
        try {
          program = this.parse(code);
        } catch (error) {
          this.warn(`Loggrove could not parse ${path}, so its loggers are named from their URL: ${error}`);
          return;
        }
        const places = findCalls(program, {
          functions,
          mayExportOurs: (source) => mayExportOurs(source, path, readManifest),
        });
        if (places.length) return { code: rewrite(code, places, moduleName(path, readManifest)), map: null };
      },
    },
  };
}
