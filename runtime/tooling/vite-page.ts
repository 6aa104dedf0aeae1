import type { Plugin } from "vite";
import { pageMiddleware, scriptUrl } from "./inject/middleware.js";
import { withScripts } from "./inject/script-tags.js";
import type { PluginOptions } from "./options.js";

const VITE_CLIENT = /\/vite\/dist\/client\/client\.mjs(\?|$)/;

/**
 * `capture` and `panel`. A page gets their scripts in up to three ways, since a framework may render its HTML without
 * Vite's hook, and may serve it without Vite's server. Running a script twice does no harm.
 */
export function pagePlugins({ capture, panel }: PluginOptions): Plugin[] {
  if (!capture && !panel) return [];
  let urls: string[] = [];
  const plugin: Plugin = {
    name: "loggrove:page",
    apply: "serve",
    enforce: "post",
    configResolved({ base, plugins }) {
      // Vitest's pages are not the app's, and the button would be in their screenshots.
      if (plugins.some(({ name }) => /^vitest(:|$)/.test(name))) return;
      urls = [...(capture ? [scriptUrl(base, "capture")] : []), ...(panel ? [scriptUrl(base, "panel-button")] : [])];
    },
    configureServer: {
      order: "pre",
      handler({ middlewares }) {
        if (urls.length) middlewares.use(pageMiddleware(urls));
      },
    },
    transformIndexHtml: { order: "post", handler: (html) => withScripts(html, urls) },
    transform: {
      // After Vite has resolved the imports, since these are not its modules.
      order: "post",
      filter: { id: VITE_CLIENT },
      handler(code, id) {
        if (!VITE_CLIENT.test(id)) return;
        return { code: urls.map((url) => `import ${JSON.stringify(url)};`).join("") + code, map: null };
      },
    },
  };
  return [plugin];
}
