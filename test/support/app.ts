import { mkdir, mkdtemp, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { inject } from "vitest";

/** The absolute form of a path inside the installed package. */
export function inPackage(path: string): string {
  return join(inject("appFolder"), "node_modules/loggrove", path);
}

/**
 * Writes files into a new folder, which is removed after the run.
 * From there `loggrove` is the installed tarball, and other packages are the checkout's.
 */
export async function writeFolder(files: Record<string, string | Uint8Array> = {}): Promise<string> {
  const folder = await mkdtemp(join(inject("appFolder"), "site-"));
  for (const [path, content] of Object.entries(files)) {
    await mkdir(dirname(join(folder, path)), { recursive: true });
    await writeFile(join(folder, path), content);
  }
  return folder;
}
