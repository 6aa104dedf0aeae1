import { cp } from "node:fs/promises";
import { join } from "node:path";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import vue from "@vitejs/plugin-vue";
import { build } from "vite";
import solid from "vite-plugin-solid";
import { vi } from "vitest";
import { writeFolder } from "../../support/index.js";

const PAGE = `<!doctype html><meta charset="utf-8"><title>Shop</title>
  <button id="open">Open</button><div id="app"></div><script type="module" src="app.js"></script>`;

/** `hasUntrack` says that the app hands its framework's `untrack` to `start`. */
export const APPS = [
  { name: "React", entry: "react/main.jsx" },
  { name: "Vue", entry: "vue/main.js", plugin: vue },
  { name: "Svelte", entry: "svelte/main.js", plugin: () => svelte({ configFile: false }), hasUntrack: true },
  { name: "Angular", entry: "angular/main.ts", hasUntrack: true },
  { name: "MobX", entry: "mobx/main.js", hasUntrack: true },
  { name: "Solid", entry: "solid/main.jsx", plugin: solid, hasUntrack: true },
];

/**
 * Builds an app with Vite, beside the installed tarball, and gives its files for `serve`.
 * `logging` is `plain` or `loggrove`. It names the module that `#logging` stands for, and the folder that is served.
 */
export async function buildApp({ entry, plugin }, logging = "loggrove", mode = "development") {
  const root = await writeFolder();
  await cp(join(import.meta.dirname, "sources"), root, { recursive: true });
  // Vite and its plugins choose the frameworks' development or production code by this.
  vi.stubEnv("NODE_ENV", mode);
  try {
    const { output } = await build({
      root,
      mode,
      configFile: false,
      logLevel: "error",
      plugins: [plugin?.()],
      resolve: { alias: { "#logging": join(root, `logging/${logging}.js`) } },
      build: {
        write: false,
        minify: mode === "production",
        rolldownOptions: { input: join(root, entry), output: { entryFileNames: "app.js" } },
      },
    });
    const files = output.map(({ fileName, code }) => [`/${logging}/${fileName}`, code]);
    return { [`/${logging}/index.html`]: PAGE, ...Object.fromEntries(files) };
  } finally {
    vi.unstubAllEnvs();
  }
}
