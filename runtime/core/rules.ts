import type { Layer, Levels, NamedRule } from "./hook.js";
import { findLevel } from "./levels.js";
import { matches } from "./pattern.js";
import type { Rule } from "./types.js";

/** The level of a logger that no rule covers. */
export const DEFAULT_LEVEL = 30;

/**
 * The rule that decides for a logger: from the first layer that covers it, on the nearest ancestor, a name before a
 * pattern, a later pattern before an earlier one. The runtime, `explain` and the panel all ask here.
 */
function findRule(layers: Layer[], path: string[], decides: (rule: Rule) => boolean): NamedRule | undefined {
  for (const layer of layers) {
    for (const name of path) {
      const named = layer.names.get(name);
      if (named && decides(named)) return named;
      for (const rule of layer.patterns) if (decides(rule) && matches(rule.name, name)) return rule;
    }
  }
}

/** A rule whose level is not defined yet is passed over until it is. */
export function findLevelRule(layers: Layer[], path: string[], levels: Levels): NamedRule | undefined {
  return findRule(layers, path, (rule) => findLevel(levels, rule.level) !== undefined);
}

export function findMuteRule(layers: Layer[], path: string[]): NamedRule | undefined {
  return findRule(layers, path, (rule) => typeof rule.muted === "boolean");
}

export function createLayer(rules: Record<string, Rule> | undefined): Layer {
  const named = Object.entries(rules ?? {}).map(([name, rule]): NamedRule => ({ ...rule, name }));
  return {
    names: new Map(named.map((rule) => [rule.name, rule])),
    patterns: named.filter((rule) => rule.name.includes("*")).reverse(),
  };
}
