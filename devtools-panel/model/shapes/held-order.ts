import type { PatternList } from "./patterns.js";
import { MAX_PATTERNS } from "./tallies.js";

/** The fresh list in the order of the one on show, so that no row moves from under the pointer. New rows go last. */
export function inHeldOrder(shown: PatternList, fresh: PatternList): PatternList {
  const isSameQuery = shown.generation === fresh.generation;
  // Half of a new count would take rows away, only to bring them back.
  if (!isSameQuery && fresh.progress !== undefined) return { ...shown, progress: fresh.progress };
  const left = new Map(fresh.patterns.map((pattern) => [pattern.key, pattern]));
  const kept = shown.patterns.flatMap((old) => {
    const pattern = left.get(old.key);
    left.delete(old.key);
    // A row that has merged into another keeps its place too, and only the developer's own act takes one away.
    return pattern ?? (isSameQuery ? old : []);
  });
  const added = [...left.values()];
  const unlisted = added.splice(Math.max(0, MAX_PATTERNS - kept.length));
  return {
    ...fresh,
    patterns: kept.concat(added),
    rest: unlisted.reduce((rest, { count }) => rest + count, fresh.rest),
  };
}
