import type { Layer, Levels, NamedRule } from "./hook.js";
import { findLevel } from "./levels.js";
import { matches } from "./pattern.js";
import type { Rule } from "./types.js";

/** The level of a logger that no rule covers. */
export const DEFAULT_LEVEL = 30;

/**
 * The rules that cover a logger, the strongest first: by layer, then by nearest ancestor, a name before a pattern, and a
 * later pattern before an earlier one. The runtime, `explain` and the panel all ask here.
 */
export function rulesFor(layers: Layer[], path: string[]): NamedRule[] {
  const rules: NamedRule[] = [];
  for (const layer of layers) {
    for (const name of path) {
      const rule = layer.names.get(name);
      if (rule) rules.push(rule);
      for (const rule of layer.patterns) if (matches(rule.name, name)) rules.push(rule);
    }
  }
  return rules;
}

/** A rule whose level is not defined yet is passed over until it is. */
export function findLevelRule(layers: Layer[], path: string[], levels: Levels): NamedRule | undefined {
  return rulesFor(layers, path).find((rule) => findLevel(levels, rule.level) !== undefined);
}

export function findMuteRule(layers: Layer[], path: string[]): NamedRule | undefined {
  return rulesFor(layers, path).find((rule) => typeof rule.muted === "boolean");
}

export function createLayer(rules: Record<string, Rule> | undefined): Layer {
  const layer = { names: new Map<string, NamedRule>(), patterns: [] as NamedRule[] };
  for (const name in rules) {
    const rule = { ...rules[name], name };
    layer.names.set(name, rule);
    if (name.includes("*")) layer.patterns.unshift(rule);
  }
  return layer;
}
