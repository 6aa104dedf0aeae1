import type { Layers } from "../../../runtime/common/rules/explain-call.js";
import type { Layer, NamedRule } from "../../../runtime/common/rules/resolve.js";

const MAX_SCOPES = 200;
/** A few milliseconds for one logger: about a thousand ordinary patterns against a name of three segments. */
const MAX_WORK = 100_000;

const weights = new WeakMap<NamedRule[], number>();

/** Each wildcard is one pass over a name. */
function weightOf({ patterns }: Layer): number {
  const weight =
    weights.get(patterns) ?? patterns.reduce((sum, { name }) => sum + name.split("*").length + name.length / 50, 0);
  weights.set(patterns, weight);
  return weight;
}

/**
 * No one pattern is slow, but a page decides how many there are and how long the names. Gives the same layers if the
 * panel can afford to resolve them for this logger, and otherwise ones without the oldest scopes or without patterns.
 */
export function withinBudget(layers: Layers, name: string): Layers {
  const scopes = layers.scopes.slice(0, MAX_SCOPES);
  const weight = [...scopes, layers.saved, layers.code].reduce((sum, layer) => sum + weightOf(layer), 0);
  const segments = name.split(".").length;
  if (weight * (segments + 1) * (segments + 3) * (1 + name.length / 100) <= MAX_WORK) {
    return scopes.length === layers.scopes.length ? layers : { ...layers, scopes };
  }
  const plain = <Given extends Layer>(layer: Given): Given => ({ ...layer, patterns: [] });
  return { ...layers, scopes: scopes.map(plain), saved: plain(layers.saved), code: plain(layers.code) };
}
