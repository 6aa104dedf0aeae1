import type { Hook, Layer, Levels, LoggerNode, NamedRule } from "./hook.js";
import { findLevel, nameOfLevel } from "./levels.js";
import { displayName, pathOf } from "./names.js";
import { DEFAULT_LEVEL, findLevelRule, findMuteRule } from "./rules.js";
import { levelOfHandler, routeOf } from "./verdict.js";

/** The three layers, from a hook or from the panel's copy of one. */
export interface Layers {
  levels: Levels;
  scopes: (Layer & { label: string })[];
  saved: Layer;
  code: Layer;
}

/** Where a deciding rule sits. */
export interface Cause {
  layer: "scope" | "saved" | "code";
  /** The name or pattern that the rule was given to. */
  name: string;
  scope?: string | undefined;
}

export interface Standing {
  level: number;
  /** Missing when no rule covers the logger. */
  levelCause?: Cause | undefined;
  muted: boolean;
  muteCause?: Cause | undefined;
}

export interface HandlerFacts {
  name: string | undefined;
  /** The logger that it is attached to; missing for a scope's handler. */
  owner: string | undefined;
  level: number;
  levelIsSaved: boolean;
  hasFilter: boolean;
}

/** What lies between a logger and its handlers, besides the rules. */
export interface Wiring {
  floor: number;
  sites: number;
  filters: number;
  handlers: HandlerFacts[];
  /** The logger where propagation stops short of the root. */
  stopsAt: string | undefined;
}

export interface Judgement {
  gate: "disabled" | "muted" | "level" | "handlers" | undefined;
  reason: string;
  handlers: string[];
}

/** A logger's level and mute, and the rules that they come from. */
export function standingOf({ levels, scopes, saved, code }: Layers, name: string): Standing {
  const path = pathOf(name);
  const trace = (find: (layer: Layer) => NamedRule | undefined): [NamedRule?, Cause?] => {
    for (const layer of [...scopes, saved, code]) {
      const rule = find(layer);
      if (!rule) continue;
      if ("label" in layer) return [rule, { layer: "scope", name: rule.name, scope: layer.label as string }];
      return [rule, { layer: layer === saved ? "saved" : "code", name: rule.name }];
    }
    return [];
  };
  const [levelRule, levelCause] = trace((layer) => findLevelRule([layer], path, levels));
  const [muteRule, muteCause] = trace((layer) => findMuteRule([layer], path));
  return {
    level: findLevel(levels, levelRule?.level) ?? DEFAULT_LEVEL,
    levelCause,
    muted: !!muteRule?.muted,
    muteCause,
  };
}

/** Works for a logger that does not exist yet, without making it. */
export function wiringOf(hook: Hook, name: string): Wiring {
  const nodes = pathOf(name).flatMap((ancestor): LoggerNode | [] => hook.nodes.get(ancestor) ?? []);
  return {
    floor: hook.floor,
    sites: hook.settings.sites?.filter?.((site) => site?.logger === name).length ?? 0,
    filters: hook.nodes.get(name)?.filters.length ?? 0,
    handlers: (nodes[0] ? routeOf(hook, nodes[0]) : []).map((handler) => ({
      name: handler.name,
      owner: nodes.find((node) => node.handlers.includes(handler))?.name,
      level: levelOfHandler(hook, handler),
      levelIsSaved: findLevel(hook.levels, hook.settings.handlers?.[handler.name ?? ""]?.level) !== undefined,
      hasFilter: !!handler.filter,
    })),
    stopsAt: nodes.find((node) => node.name && !node.propagate)?.name,
  };
}

export function describeCause(cause: Cause | undefined): string {
  if (!cause) return "the root's default";
  const layer = { scope: `by the open scope "${cause.scope}"`, saved: "in saved settings", code: "in code" };
  return `set on "${displayName(cause.name)}" ${layer[cause.layer]}`;
}

/** Takes a call through the gates in `dispatch`'s order, and says how it fares. */
export function judge(layers: Layers, wiring: Wiring, name: string, level: number): Judgement {
  const standing = standingOf(layers, name);
  const nameOf = (value: number): string => nameOfLevel(layers.levels, value);
  const logger = `"${displayName(name)}"`;
  const scopes = layers.scopes.map(({ label }) => ` The scope "${label}" is open.`);
  const answer = (gate: Judgement["gate"], reason: string, handlers: string[] = []): Judgement => ({
    gate,
    reason: reason + (reason.includes("open scope") ? "" : scopes.join("")),
    handlers,
  });

  if (level === Infinity) return answer("level", "A call at off is never recorded.");
  if (level < wiring.floor) {
    const calls = wiring.floor === Infinity ? "all calls" : `calls at or below ${nameOf(wiring.floor - 1)}`;
    return answer("disabled", `disable() drops ${calls}, and only enable() lifts it.`);
  }
  if (standing.muted) return answer("muted", `${logger} is muted, ${describeCause(standing.muteCause)}.`);
  const levelFact = `the level of ${logger} is ${nameOf(standing.level)}, ${describeCause(standing.levelCause)}`;
  if (level < standing.level) return answer("level", `${nameOf(level)} is too low: ${levelFact}.`);

  const title = (handler: HandlerFacts): string => handler.name ?? "(unnamed)";
  const reached = wiring.handlers.filter((handler) => level >= handler.level);
  const notes = [
    ...wiring.handlers.map((handler) => {
      if (level >= handler.level)
        return handler.hasFilter && `Handler ${title(handler)} has a filter that may drop it.`;
      const layer = handler.levelIsSaved ? "in saved settings" : "in code";
      return `Handler ${title(handler)} skips it: its level is ${nameOf(handler.level)}, set ${layer}.`;
    }),
    wiring.stopsAt !== undefined && `Propagation stops at "${wiring.stopsAt}".`,
    wiring.filters > 0 && `A filter on ${logger} may drop it.`,
    wiring.sites > 0 && `Saved settings mute some call sites of ${logger}.`,
  ].filter(Boolean);
  if (!reached.length) return answer("handlers", ["It is recorded, but no handler takes it.", ...notes].join(" "));
  const names = reached.map(title);
  return answer(undefined, [`It goes to ${names.join(", ")}: ${levelFact}.`, ...notes].join(" "), names);
}
