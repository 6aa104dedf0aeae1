import { createRequire } from "node:module";
import { beforeEach, vi } from "vitest";
import { seen } from "../core/fresh-tree.js";

export { hook, lg, reports, seen } from "../core/fresh-tree.js";

export let adapters: typeof import("../../../runtime/adapters/index.js");

/** Another copy of the adapters, on the same tree. */
export function loadCopy() {
  vi.resetModules();
  return import("../../../runtime/adapters/index.js");
}

/** A CommonJS library in its starting state. */
export function requireFresh(id: string) {
  const require = createRequire(import.meta.url);
  delete require.cache[require.resolve(id)];
  return require(id);
}

export const lines = () => seen.records.map(({ name, levelName, message }) => `${name} ${levelName} ${message}`);

beforeEach(async () => {
  adapters = await loadCopy();
});
