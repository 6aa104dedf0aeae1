import type { Rule } from "../settings/types.js";
import { DEFAULT_LEVEL, findLevel, type Levels } from "./levels.js";
import { matches } from "./pattern.js";

export interface NamedRule extends Rule {
  /** The logger name or the pattern that the rule was given to. */
  name: string;
}

/** The rules of one source: an open scope, the saved settings, or the code. */
export interface Layer {
  names: ReadonlyMap<string, NamedRule>;
  /** The latest first. */
  patterns: NamedRule[];
}

export interface Resolved {
  level: number;
  /** The rules that decide the level and the mute. Each is missing if no rule says anything of that. */
  levelRule: NamedRule | undefined;
  muteRule: NamedRule | undefined;
}

/**
 * Finds the rules that decide for a logger. The first layer wins, then the nearest ancestor on `path`, then a name over a
 * pattern, and a later pattern over an earlier one. Log calls, `explain`, workers and the panel all ask here.
 */
export function resolveRules(layers: Layer[], path: string[], levels: Levels): Resolved {
  let levelRule: NamedRule | undefined;
  let muteRule: NamedRule | undefined;
  const consider = (rule: NamedRule | undefined): void => {
    // A rule whose level is not defined yet is passed over until it is.
    if (findLevel(levels, rule?.level) !== undefined) levelRule ??= rule;
    if (typeof rule?.muted === "boolean") muteRule ??= rule;
  };
  for (const layer of layers) {
    for (const name of path) {
      consider(layer.names.get(name));
      for (const rule of layer.patterns) if (matches(rule.name, name)) consider(rule);
    }
  }
  return { level: findLevel(levels, levelRule?.level) ?? DEFAULT_LEVEL, levelRule, muteRule };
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
