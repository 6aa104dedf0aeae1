import { bundle } from "./bundle.js";

const MODULE = "runtime/tooling/playwright/page-script";

/** Puts the page's half of the Playwright fixture into its module, as text. Call it after tsc has written that module. */
export async function buildPlaywrightScript(): Promise<void> {
  const { text } = await bundle("runtime/tooling/playwright/page/start.ts", { globalName: "loggrove", minify: true });
  const define = { PAGE_BUNDLE: JSON.stringify(text) };
  await bundle(`${MODULE}.ts`, { define, sourcemap: true, format: "esm", outfile: `dist/${MODULE}.js` });
  await bundle(`${MODULE}.ts`, { define, sourcemap: true, format: "cjs", outfile: `dist/cjs/${MODULE}.js` });
}
