import { cp } from "node:fs/promises";
import { basename } from "node:path";
import { bundle } from "./bundle.js";
import { writeNotices } from "./notices.js";
import { inRoot } from "./paths.js";

const OUT = "dist/extension";
const COPIED = ["manifest.json", "LICENSE", "extension/devtools.html", "extension/panel.html", "extension/icons"];

/** Leaves the unpacked extension in `dist/extension`. It is not minified, so that store reviewers can read it. */
export async function buildExtension(): Promise<void> {
  const inPage = async (name: string): Promise<string> => (await bundle(`extension/page/${name}.ts`, {})).text;
  const scripts = { agent: await inPage("agent"), capture: await inPage("capture") };
  const bundles = await Promise.all([
    bundle("extension/ticker.ts", { outfile: `${OUT}/ticker.js` }),
    bundle("extension/devtools.ts", { outfile: `${OUT}/devtools.js` }),
    bundle("extension/panel.ts", { outfile: `${OUT}/panel.js`, define: { PAGE_SCRIPTS: JSON.stringify(scripts) } }),
  ]);
  await Promise.all(COPIED.map((path) => cp(inRoot(path), inRoot(`${OUT}/${basename(path)}`), { recursive: true })));
  await writeNotices(
    OUT,
    bundles.flatMap(({ packages }) => packages),
  );
}
