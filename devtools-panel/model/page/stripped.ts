import { findLevel, nameOfLevel } from "../../../runtime/common/rules/levels.js";
import { dependOn } from "../common/depend-on.js";
import type { Origin } from "../origin/origin.js";
import type { Source } from "../records/source.js";

/** What the build plugin's `strip` has taken from the running code. */
export interface Stripped {
  /** The highest level that went. */
  level: number;
  levelName: string;
  /** Says so, and of which page, frame or worker. */
  sentence: string;
}

/** Nothing, unless one of the origins' running trees is from a stripped build. */
export function strippedIn(origins: Origin[]): Stripped | undefined {
  dependOn(...origins.map(({ rulesRevision }) => rulesRevision));
  return strippedAmong(origins.flatMap(({ sources }) => [...sources.values()]));
}

export function strippedAmong(sources: Source[]): Stripped | undefined {
  const levelOf = ({ rules, stripped }: Source): number =>
    (stripped === undefined ? undefined : findLevel(rules.levels, stripped)) ?? -1;
  const running = sources.filter((source) => source.document.isLive && levelOf(source) >= 0);
  const [highest] = running.sort((a, b) => levelOf(b) - levelOf(a) || +(b.kind === "page") - +(a.kind === "page"));
  if (!highest) return;
  const level = levelOf(highest);
  const levelName = nameOfLevel(highest.rules.levels, level);
  const build = highest.kind === "page" ? "This build" : `The build of the ${highest.kind} ${highest.label}`;
  const sentence = `${build} was stripped of calls at ${levelName} and below, and no setting can bring them back.`;
  return { level, levelName, sentence };
}

/** Whether a saved rule asks for calls at a level that was stripped. */
export function asksForStripped(origin: Origin, { level }: Stripped): boolean {
  return Object.entries(origin.settings.value.loggers ?? {}).some(
    ([name, rule]) =>
      rule.level !== undefined && (findLevel(origin.layersOf(name).levels, rule.level) ?? Infinity) <= level,
  );
}
