import type { Level } from "../../../runtime/common/rules/levels.js";
import { findLevel, nameOfLevel } from "../../../runtime/common/rules/levels.js";
import { isAtSite } from "../../../runtime/common/settings/sites.js";
import type { Site } from "../../../runtime/common/settings/types.js";
import type { LoggerEntry } from "../origin/logger-tree.js";
import type { Origin } from "../origin/origin.js";
import { type Edit, inTurn, removeSites, setRule } from "../saved/edits.js";

/** A logger's own suppressed calls at each level, the lowest first. */
export function suppressedByLevel(entry: LoggerEntry): [level: number, count: number][] {
  return [...(entry.suppressedAtLevel ?? [])].sort(([a], [b]) => a - b);
}

export function suppressedAtSite({ tree }: Origin, site: Site): number {
  const counts = [...(tree.find(site.logger)?.suppressedAtSite ?? [])];
  return counts.reduce((sum, [stackFrame, count]) => sum + (isAtSite(stackFrame, site) ? count : 0), 0);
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
  // No setting outranks an open scope.
  const edits = [
    resolution.muted && resolution.muteCause?.layer !== "scope" && origin.muting(name, false),
    level < resolution.level &&
      resolution.levelCause?.layer !== "scope" &&
      setRule(name, { level: storedLevel(origin, name, level) }),
    origin.settings.value.sites?.some(isOwn) && removeSites(isOwn),
  ].filter((edit) => !!edit);
  return edits.length ? inTurn(...edits) : undefined;
}
