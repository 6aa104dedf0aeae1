import { exec } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdtemp, readdir, readFile, realpath, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { promisify } from "node:util";

/** Unlike the harness's app, this one has nothing of the checkout above it, and gets its dependencies from npm. */
export async function installAlone(source) {
  const cwd = await realpath(await mkdtemp(join(tmpdir(), "loggrove-install-")));
  await writeFile(join(cwd, "package.json"), '{ "type": "module" }');
  await promisify(exec)(`npm install --prefer-offline --ignore-scripts=false --no-audit "${source}"`, { cwd });
  return cwd;
}

export const removeApp = (cwd) => rm(cwd, { recursive: true, force: true, maxRetries: 3 });

/** A hash for each file of the package that an app has installed. */
export async function installedFiles(cwd) {
  const root = join(cwd, "node_modules/loggrove");
  const hashes = {};
  for (const entry of await readdir(root, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile()) continue;
    const path = join(entry.parentPath, entry.name);
    const hash = createHash("sha256").update(await readFile(path));
    hashes[relative(root, path).replaceAll("\\", "/")] = hash.digest("hex");
  }
  return hashes;
}
