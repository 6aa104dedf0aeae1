import { readdir } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The absolute form of a path given from the project's root. */
export function inRoot(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}

/** The absolute paths of the files in `dist` whose names end so. */
export async function builtFiles(ending: string): Promise<string[]> {
  const files = await readdir(inRoot("dist"), { recursive: true });
  return files.filter((file) => file.endsWith(ending)).map((file) => join(inRoot("dist"), file));
}
