import { isPattern } from "../../../runtime/core/names.js";
import type { Level, Rule, Settings, Site } from "../../../runtime/core/types.js";
import { isSameSettings } from "./read-settings.js";

/** A change to settings. It may be replayed on another panel's newer ones, so it touches only what it means to. */
export type Edit = (settings: Settings) => Settings;

type Table = Record<string, Rule> | undefined;

/** Safe for names like `__proto__`. */
export function ruleIn(table: Table, name: string): Rule | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

function withRule(table: Table, name: string, change: Rule): Table {
  const rule = { ...ruleIn(table, name), ...change };
  const rules = new Map(Object.entries(table ?? {}));
  const isEmpty = (rule.level ?? rule.muted) === undefined;
  // A later pattern wins, so the one just changed moves to the end.
  if (isEmpty || isPattern(name)) rules.delete(name);
  if (!isEmpty) rules.set(name, rule);
  return Object.fromEntries(rules);
}

export function inTurn(...edits: Edit[]): Edit {
  return (settings) => edits.reduce((next, edit) => edit(next), settings);
}

/** A member given as `undefined` is taken away. */
export function setRule(name: string, change: Rule): Edit {
  return (settings) => ({ ...settings, loggers: withRule(settings.loggers, name, change) });
}

export function removeRule(name: string): Edit {
  return setRule(name, { level: undefined, muted: undefined });
}

export function setHandlerLevel(name: string, level: Level | undefined): Edit {
  return (settings) => ({ ...settings, handlers: withRule(settings.handlers, name, { level }) });
}

export function removeSites(isMeant: (site: Site) => boolean): Edit {
  return (settings) => ({ ...settings, sites: settings.sites?.filter((site) => !isMeant(site)) });
}

export function isSameSite(one: Site, other: Site): boolean {
  return (["logger", "file", "function", "line", "column"] as const).every((key) => one[key] === other[key]);
}

export function addSite(site: Site): Edit {
  return inTurn(
    removeSites((other) => isSameSite(site, other)),
    (settings) => ({ ...settings, sites: [...(settings.sites ?? []), site] }),
  );
}

/** Takes back the change from `before` to `after`, and keeps what another panel or the page has changed since. */
export function revert(before: Settings, after: Settings): Edit {
  const revertTable = (key: "loggers" | "handlers", table: Table): Table => {
    const rules = new Map(Object.entries(table ?? {}));
    for (const name of Object.keys({ ...before[key], ...after[key] })) {
      const [old, changed] = [ruleIn(before[key], name), ruleIn(after[key], name)];
      const rule = { ...rules.get(name) };
      if (old?.level !== changed?.level) rule.level = old?.level;
      if (old?.muted !== changed?.muted) rule.muted = old?.muted;
      if ((rule.level ?? rule.muted) === undefined) rules.delete(name);
      else rules.set(name, rule);
    }
    return Object.fromEntries(rules);
  };
  const has = ({ sites = [] }: Settings, site: Site): boolean => sites.some((other) => isSameSite(site, other));
  return (settings) => {
    if (isSameSettings(settings, after)) return before;
    const kept = (settings.sites ?? []).filter((site) => has(before, site) || !has(after, site));
    const lost = (before.sites ?? []).filter((site) => !has(after, site) && !has(settings, site));
    const [loggers, handlers] = [revertTable("loggers", settings.loggers), revertTable("handlers", settings.handlers)];
    return { ...settings, loggers, handlers, sites: [...kept, ...lost] };
  };
}

export function isSolo({ loggers }: Settings, name: string): boolean {
  return ruleIn(loggers, "")?.muted === true && ruleIn(loggers, name)?.muted === false;
}

/** A muted root and one open branch. Other open branches outside it close. */
export function solo(name: string): Edit {
  return (settings) => {
    const open = Object.entries(settings.loggers ?? {}).filter(
      ([other, rule]) => rule.muted === false && !other.startsWith(`${name}.`),
    );
    return inTurn(
      ...open.map(([other]) => setRule(other, { muted: undefined })),
      setRule("", { muted: true }),
      setRule(name, { muted: false }),
    )(settings);
  };
}

export function endSolo(name: string): Edit {
  return inTurn(setRule("", { muted: undefined }), setRule(name, { muted: undefined }));
}

export function countRules({ loggers = {}, handlers = {}, sites = [] }: Settings): number {
  return Object.keys(loggers).length + Object.keys(handlers).length + sites.length;
}
