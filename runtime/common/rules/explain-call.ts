import type { MessageRule } from "../settings/types.js";
import { findLevel, type Levels, nameOfLevel } from "./levels.js";
import { displayName, pathOf } from "./names.js";
import { type Layer, type NamedRule, resolveRules } from "./resolve.js";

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

export interface Resolution {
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
export interface Delivery {
  floor: number;
  sites: number;
  /** The message rules that cover the logger. The first release sends none. */
  messages?: (MessageRule & { isSaved: boolean })[] | undefined;
  filters: number;
  handlers: HandlerFacts[];
  /** The logger where propagation stops short of the root. */
  stopsAt: string | undefined;
}

export interface CallOutcome {
  gate: "disabled" | "muted" | "level" | "handlers" | undefined;
  reason: string;
  handlers: string[];
}

/** A logger's level and mute, and the rules that they come from. */
export function resolutionOf({ levels, scopes, saved, code }: Layers, name: string): Resolution {
  const { level, levelRule, muteRule } = resolveRules([...scopes, saved, code], pathOf(name), levels);
  const causeOf = (rule: NamedRule | undefined): Cause | undefined => {
    if (!rule) return;
    const holdsRule = (layer: Layer): boolean => layer.names.get(rule.name) === rule || layer.patterns.includes(rule);
    const scope = scopes.find(holdsRule);
    if (scope) return { layer: "scope", name: rule.name, scope: scope.label };
    return { layer: holdsRule(saved) ? "saved" : "code", name: rule.name };
  };
  return { level, levelCause: causeOf(levelRule), muted: !!muteRule?.muted, muteCause: causeOf(muteRule) };
}

export function describeCause(cause: Cause | undefined): string {
  if (!cause) return "the root's default";
  const layer = { scope: `by the open scope "${cause.scope}"`, saved: "in saved settings", code: "in code" };
  return `set on "${displayName(cause.name)}" ${layer[cause.layer]}`;
}

const MESSAGE_RULES_NAMED = 3;

function describeMessageRules(levels: Levels, { messages = [] }: Delivery, level: number): string[] {
  const rules = messages.filter((rule) => level <= (findLevel(levels, rule.level) ?? -1));
  const named = rules.slice(0, MESSAGE_RULES_NAMED).map(({ logger, text, isSaved }) => {
    const cause = describeCause({ name: logger, layer: isSaved ? "saved" : "code" });
    return `Messages like "${text}" are muted, ${cause}.`;
  });
  const more = rules.length - named.length;
  return more ? [...named, `${more} more ${more > 1 ? "message rules cover" : "message rule covers"} it.`] : named;
}

/** Takes a call through the gates in `dispatch`'s order, and says how it fares. */
export function explainCall(layers: Layers, delivery: Delivery, name: string, level: number): CallOutcome {
  const resolution = resolutionOf(layers, name);
  const nameOf = (value: number): string => nameOfLevel(layers.levels, value);
  const logger = `"${displayName(name)}"`;
  const scopes = layers.scopes.map(({ label }) => ` The scope "${label}" is open.`);
  const answer = (gate: CallOutcome["gate"], reason: string, handlers: string[] = []): CallOutcome => ({
    gate,
    reason: reason + (reason.includes("open scope") ? "" : scopes.join("")),
    handlers,
  });

  if (level === Infinity) return answer("level", "A call at off is never recorded.");
  if (level < delivery.floor) {
    const calls = delivery.floor === Infinity ? "all calls" : `calls at or below ${nameOf(delivery.floor - 1)}`;
    return answer("disabled", `disable() drops ${calls}, and only enable() lifts it.`);
  }
  if (resolution.muted) return answer("muted", `${logger} is muted, ${describeCause(resolution.muteCause)}.`);
  const levelFact = `the level of ${logger} is ${nameOf(resolution.level)}, ${describeCause(resolution.levelCause)}`;
  if (level < resolution.level) return answer("level", `${nameOf(level)} is too low: ${levelFact}.`);

  const title = (handler: HandlerFacts): string => handler.name ?? "(unnamed)";
  const reached = delivery.handlers.filter((handler) => level >= handler.level);
  const notes = [
    ...delivery.handlers.map((handler) => {
      if (level >= handler.level)
        return handler.hasFilter && `Handler ${title(handler)} has a filter that may drop it.`;
      const layer = handler.levelIsSaved ? "in saved settings" : "in code";
      return `Handler ${title(handler)} skips it: its level is ${nameOf(handler.level)}, set ${layer}.`;
    }),
    delivery.stopsAt !== undefined && `Propagation stops at "${delivery.stopsAt}".`,
    delivery.filters > 0 && `A filter on ${logger} may drop it.`,
    delivery.sites > 0 && `Saved settings mute some call sites of ${logger}.`,
    ...describeMessageRules(layers.levels, delivery, level),
  ].filter(Boolean);
  if (!reached.length) return answer("handlers", ["It is recorded, but no handler takes it.", ...notes].join(" "));
  const names = reached.map(title);
  return answer(undefined, [`It goes to ${names.join(", ")}: ${levelFact}.`, ...notes].join(" "), names);
}
