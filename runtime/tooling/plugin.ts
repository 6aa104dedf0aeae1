import type { UnpluginOptions } from "unplugin";
import { checkPluginOptions, type PluginOptions } from "./options.js";
import { pathOfId } from "./packages.js";
import { transform } from "./transform.js";

const SCRIPT_FILE = /\.([cm]?[jt]sx?|vue|svelte|astro|mdx)(\?|$)/;
/** `import.meta` as a whole, and not a member such as `import.meta.url`. Most modules have none, and are not parsed. */
const WHOLE_IMPORT_META = /\bimport\s*\.\s*meta\b(?!\s*\??\.)/;
/** Starts the id of a module that another plugin made up, and that has no file. */
const VIRTUAL_PREFIX = "\0";

/** The plugin as `unplugin` takes it. A mistake in the options throws here, before the build starts. */
export function definePlugin(options: PluginOptions = {}): UnpluginOptions {
  checkPluginOptions(options);
  return {
    name: "loggrove",
    // By then TypeScript, JSX and single-file components are plain JavaScript.
    enforce: "post",
    transform: {
      filter: { id: SCRIPT_FILE, code: WHOLE_IMPORT_META },
      handler(code, id) {
        if (id.startsWith(VIRTUAL_PREFIX)) return;
        const path = pathOfId(id);
        try {
          const transformed = transform(code, path, options);
          // A null map says that no code has moved.
          if (transformed) return { code: transformed, map: null };
        } catch (error) {
          this.warn(`Loggrove could not parse ${path}, so its loggers are named from their URL: ${error}`);
        }
      },
    },
  };
}
