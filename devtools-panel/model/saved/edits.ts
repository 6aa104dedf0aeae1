import type { Level } from "../../../runtime/common/rules/levels.js";
import { isPattern } from "../../../runtime/common/rules/names.js";
import type { MessageRule, Rule, Settings, Site } from "../../../runtime/common/settings/types.js";
import { isSameSettings } from "./settings.js";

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
  return (["logger", "file", "function", "line", "column", "text"] as const).every((key) => one[key] === other[key]);
}

export function addSite(site: Site): Edit {
  return inTurn(
    removeSites((other) => isSameSite(site, other)),
    (settings) => ({ ...settings, sites: [...(settings.sites ?? []), site] }),
  );
}

export function replaceSite(old: Site, site: Site): Edit {
  return inTurn(
    removeSites((other) => isSameSite(old, other)),
    addSite(site),
  );
}

export function removeMessageRules(isMeant: (rule: MessageRule) => boolean): Edit {
  return (settings) => ({ ...settings, messages: settings.messages?.filter((rule) => !isMeant(rule)) });
}

export function isSameMessageRule(one: MessageRule, other: MessageRule): boolean {
  return one.logger === other.logger && one.text === other.text;
}

/** It takes the place of a rule for the same logger and text, whatever that one's level. */
export function addMessageRule(rule: MessageRule): Edit {
  return inTurn(
    removeMessageRules((other) => isSameMessageRule(rule, other)),
    (settings) => ({ ...settings, messages: [...(settings.messages ?? []), rule] }),
  );
}

function isSameRule(one: Rule | undefined, other: Rule | undefined): boolean {
  return one?.level === other?.level && one?.muted === other?.muted;
}

function revertTable(before: Table, after: Table, now: Table): Table {
  const rules = new Map(Object.entries(now ?? {}));
  for (const name of Object.keys({ ...before, ...after })) {
    const [old, changed, current] = [ruleIn(before, name), ruleIn(after, name), ruleIn(now, name)];
    const level = current?.level === changed?.level ? old?.level : current?.level;
    const muted = current?.muted === changed?.muted ? old?.muted : current?.muted;
    if ((level ?? muted) === undefined) rules.delete(name);
    else rules.set(name, { ...old, ...current, level, muted });
  }
  // A later pattern wins, so each goes back to its place. One that has been set since stays after them.
  const restored = Object.keys(before ?? {}).filter((name) => isSameRule(ruleIn(now, name), ruleIn(after, name)));
  const names = [...new Set([...restored, ...rules.keys()])].filter((name) => rules.has(name));
  return Object.fromEntries(names.map((name) => [name, rules.get(name) as Rule]));
}

/** Takes away what was added, as it was added, and puts back what was taken away, unless it has been set anew. */
function revertList<Item extends MessageRule | Site>(
  isSame: (one: Item, other: Item) => boolean,
  before: Item[] = [],
  after: Item[] = [],
  now: Item[] = [],
): Item[] {
  const has = (list: Item[], item: Item): boolean =>
    list.some((other) => isSame(item, other) && item.level === other.level);
  const kept = now.filter((item) => has(before, item) || !has(after, item));
  const lost = before.filter((item) => !has(after, item) && !kept.some((other) => isSame(item, other)));
  return [...kept, ...lost];
}

/** Takes back the change from `before` to `after`, and keeps whatever has been changed since. */
export function revert(before: Settings, after: Settings): Edit {
  return (settings) => {
    if (isSameSettings(settings, after)) return before;
    const sites = revertList(isSameSite, before.sites, after.sites, settings.sites);
    const messages = revertList(isSameMessageRule, before.messages, after.messages, settings.messages);
    const loggers = revertTable(before.loggers, after.loggers, settings.loggers);
    const handlers = revertTable(before.handlers, after.handlers, settings.handlers);
    return { ...before, ...settings, loggers, handlers, sites, messages };
  };
}

export function countRules({ loggers = {}, handlers = {}, sites = [], messages = [] }: Settings): number {
  return Object.keys(loggers).length + Object.keys(handlers).length + sites.length + messages.length;
}
