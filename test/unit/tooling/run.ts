import { transformSync } from "esbuild";
import { at } from "../../../runtime/tooling/page/at.js";
import { lg } from "../core/fresh-tree.js";

/** Runs a module as a bundler would have it run, and gives its exports. */
export function run(code, modules = {}, loader = "ts") {
  const module = { exports: {} };
  const require = (source) => (source.endsWith("/page/at.js") ? { at } : { loggrove: lg, ...modules }[source]);
  new Function("module", "require", transformSync(code, { loader, format: "cjs" }).code)(module, require);
  return module.exports;
}
