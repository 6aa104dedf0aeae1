import { cp } from "node:fs/promises";
import { basename } from "node:path";
import { ADMITTED } from "../../extension/always/admission.js";
import { SOURCE_URL } from "../../extension/source-url.js";
import { bundle } from "./bundle.js";
import { writeNotices } from "./notices.js";
import { inRoot } from "./paths.js";

const OUT = "dist/extension";
const PAGES = ["devtools", "panel", "allow"].map((name) => `extension/${name}.html`);
const COPIED = ["manifest.json", "LICENSE", "extension/icons", ...PAGES];
const ENTRIES = ["ticker", "devtools", "background", "allow", "always/chromium-gate", "always/firefox-gate"];

const ADMISSION = `window[Symbol.for(${JSON.stringify(ADMITTED)})]`;
/** Round the whole bundle, since merely loading the runtime would leave its hook on a page of another port. */
const IF_ADMITTED = {
  banner: { js: `if (${ADMISSION} && delete ${ADMISSION}) (() => {` },
  footer: { js: `})();${SOURCE_URL}` },
};

/** Leaves the unpacked extension in `dist/extension`. It is not minified, so that store reviewers can read it. */
export async function buildExtension(): Promise<void> {
  const inPage = async (name: string): Promise<string> => (await bundle(`extension/page/${name}.ts`, {})).text;
  const scripts = { agent: await inPage("agent"), capture: await inPage("capture"), release: await inPage("release") };
  const bundles = await Promise.all([
    ...ENTRIES.map((entry) => bundle(`extension/${entry}.ts`, { outfile: `${OUT}/${basename(entry)}.js` })),
    bundle("extension/page/always.ts", { outfile: `${OUT}/always.js`, ...IF_ADMITTED }),
    bundle("extension/panel.ts", { outfile: `${OUT}/panel.js`, define: { PAGE_SCRIPTS: JSON.stringify(scripts) } }),
  ]);
  await Promise.all(COPIED.map((path) => cp(inRoot(path), inRoot(`${OUT}/${basename(path)}`), { recursive: true })));
  await writeNotices(
    OUT,
    bundles.flatMap(({ packages }) => packages),
  );
}
