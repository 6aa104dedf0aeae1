import type { Level } from "../../../runtime/common/rules/levels.js";
import { findLevel, nameOfLevel } from "../../../runtime/common/rules/levels.js";
import { pathOf } from "../../../runtime/common/rules/names.js";
import { isAtSite } from "../../../runtime/common/settings/sites.js";
import type { MessageRule, Site } from "../../../runtime/common/settings/types.js";
import type { LoggerEntry, LoggerTree } from "../origin/logger-tree.js";
import type { Origin } from "../origin/origin.js";
import { type Edit, inTurn, removeMessageRules, removeSites, setRule } from "../saved/edits.js";

/** A logger's own suppressed calls at each level, the lowest first. */
export function suppressedByLevel(entry: LoggerEntry): [level: number, count: number][] {
  return [...(entry.suppressedAtLevel ?? [])].sort(([a], [b]) => a - b);
}

/** Calls from one place that one rule has stopped. */
interface MutedCalls {
  stackFrame: string;
  /** The rule's. An older runtime does not say, since it goes by place alone. */
  text: string | undefined;
  count: number;
}

export function readMuteKey(key: string): Omit<MutedCalls, "count"> {
  const [stackFrame = "", ...lines] = key.split("\n");
  return { stackFrame, text: lines.length ? lines.join("\n") : undefined };
}

function mutedCallsOf(entry: LoggerEntry | undefined): MutedCalls[] {
  return [...(entry?.mutedCalls ?? [])].map(([key, count]) => ({ ...readMuteKey(key), count }));
}

function mutedAt(tree: LoggerTree, site: Site): MutedCalls[] {
  return mutedCallsOf(tree.find(site.logger)).filter(({ stackFrame, text }) =>
    text === undefined
      ? isAtSite(stackFrame, { ...site, pinned: true })
      : text === (site.text ?? "") && isAtSite(stackFrame, site),
  );
}

function total(calls: MutedCalls[]): number {
  return calls.reduce((sum, { count }) => sum + count, 0);
}

/** How many calls a site's rule has stopped, and the stack frame of the newest place among them. */
export function suppressedAtSite(tree: LoggerTree, site: Site): { count: number; newestFrame: string | undefined } {
  const calls = mutedAt(tree, site);
  return { count: total(calls), newestFrame: calls.at(-1)?.stackFrame };
}

export function suppressedByMessageRule(tree: LoggerTree, rule: MessageRule): number {
  const countBelow = (entry: LoggerEntry | undefined): number => {
    if (!entry?.suppressed) return 0;
    const own = total(mutedCallsOf(entry).filter(({ text }) => text === rule.text));
    return entry.children.reduce((sum, child) => sum + countBelow(child), own);
  };
  return countBelow(tree.find(rule.logger));
}

/** A logger's own calls that any of the rules has stopped. */
export function suppressedByMessage(entry: LoggerEntry, rules: MessageRule[]): number {
  const texts = new Set<string | undefined>(rules.map(({ text }) => text));
  return total(mutedCallsOf(entry).filter(({ text }) => texts.has(text)));
}

/** The lowest level at which calls in the subtree were suppressed. */
export function lowestSuppressed(entry: LoggerEntry): number | undefined {
  if (!entry.suppressed) return;
  const own = suppressedByLevel(entry)[0]?.[0] ?? Infinity;
  const lowest = entry.children.reduce((low, child) => Math.min(low, lowestSuppressed(child) ?? Infinity), own);
  return lowest === Infinity ? undefined : lowest;
}

/** A level as settings store it: by name if it has one. */
export function storedLevel(origin: Origin, name: string, level: number): Level {
  const { levels } = origin.layersOf(name);
  const text = nameOfLevel(levels, level);
  return findLevel(levels, text) === undefined ? level : text;
}

/** The edit that lets a logger's calls at this level through, if settings block any of them. */
export function lettingThrough(origin: Origin, name: string, level: number): Edit | undefined {
  const resolution = origin.resolutionOf(name);
  const isOwn = (site: Site): boolean => site.logger === name;
  const { levels } = origin.layersOf(name);
  const covers = (rule: MessageRule): boolean =>
    pathOf(name).includes(rule.logger) && level <= (findLevel(levels, rule.level) ?? -1);
  // No setting outranks an open scope.
  const edits = [
    resolution.muted && resolution.muteCause?.layer !== "scope" && origin.muting(name, false),
    level < resolution.level &&
      resolution.levelCause?.layer !== "scope" &&
      setRule(name, { level: storedLevel(origin, name, level) }),
    origin.settings.value.sites?.some(isOwn) && removeSites(isOwn),
    origin.settings.value.messages?.some(covers) && removeMessageRules(covers),
  ].filter((edit) => !!edit);
  return edits.length ? inTurn(...edits) : undefined;
}
