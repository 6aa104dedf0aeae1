import { normaliseName } from "../common/rules/names.js";
import { foldersAbove, type ReadManifest } from "./packages.js";

/**
 * A module's dotted name: its package's name, then its path in that package. A leading `src`, `lib` or `dist` says
 * nothing, and an `index` stands for its folder, like Python's `__init__`.
 */
export function moduleName(path: string, read: ReadManifest): string {
  const packages = foldersAbove(path).flatMap((folder) => {
    const manifest = read(folder);
    return manifest ? { folder, name: typeof manifest.name === "string" ? manifest.name : "" } : [];
  });
  // A package.json without a name often only sets "type" for a folder.
  const owner = packages.find(({ name }) => name) ?? packages[0];
  const inside = owner ? path.slice(owner.folder.length + 1) : path.replace(/^.*\/(?=src\/)|^.*\//, "");
  const stem = inside.replace(/^(src|lib|dist)\//, "").replace(/\.\w+$/, "");
  const dotted = (text: string): string => normaliseName(text.replaceAll("/", "."));
  return dotted(`${owner?.name.replace(/^@/, "") ?? ""}/${stem.replace(/(^|\/)index$/, "")}`) || "index";
}
