import { readdir, readFile, writeFile } from "node:fs/promises";
import { inRoot } from "./paths.js";

/** Writes the licences of bundled packages, which ask to travel with their code. */
export async function writeNotices(folder: string, packages: string[]): Promise<void> {
  const notices = [...new Set(packages)].sort().map(async (path) => {
    const { name, version, license } = JSON.parse(await readFile(inRoot(`${path}/package.json`), "utf8"));
    const file = (await readdir(inRoot(path))).find((entry) => /^licen[cs]e/i.test(entry));
    return `${name} ${version} (${license})\n\n${file ? await readFile(inRoot(`${path}/${file}`), "utf8") : ""}`;
  });
  await writeFile(inRoot(`${folder}/NOTICES.txt`), (await Promise.all(notices)).join(`\n${"-".repeat(80)}\n\n`));
}
