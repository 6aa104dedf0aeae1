import { explainCall } from "../common/rules/explain-call.js";
import type { Level } from "../common/rules/levels.js";
import { normaliseName } from "../common/rules/names.js";
import { fail, requireLevel } from "../core/checks.js";
import { hook } from "../core/current-hook.js";
import { getNode } from "../core/tree.js";
import { deliveryOf } from "./delivery.js";

export interface Explanation {
  /** Whether a handler would get the record. Filters, muted messages and muted sites depend on the call, so `reason` names them. */
  delivered: boolean;
  /** For people: the gate that decides, the logger that it is set on, and the layer. Its wording may change. */
  reason: string;
  /** The names of the handlers that would get it, in order; `(unnamed)` for one without. */
  handlers: string[];
}

/**
 * Says what would become of a call, without making it.
 *
 * @example explain("shop.cart", "debug").reason;
 */
export function explain(name: string, level: Level): Explanation {
  if (typeof name !== "string") fail(name, "a logger name");
  const number = requireLevel(hook.levels, level);
  const logger = normaliseName(name);
  // The root, and so the console handler, is made on first use.
  getNode("");
  const { gate, reason, handlers } = explainCall(hook, deliveryOf(hook, logger), logger, number);
  return { delivered: !gate, reason, handlers };
}
