import type { LoggerNode } from "../core/hook.js";
import { normaliseName } from "../core/names.js";
import { getNode } from "../core/tree.js";

/** The node for a library's logger: `orm:query` is `orm.query`. A nameless one goes by `fallback`, never the root. */
export function libraryNode(name: string, fallback: string): LoggerNode {
  return getNode(normaliseName(name.replaceAll(":", ".")) || fallback);
}
