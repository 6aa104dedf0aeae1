import type { Level } from "../common/rules/levels.js";
import { isPattern } from "../common/rules/names.js";
import type { NamedRule } from "../common/rules/resolve.js";
import type { MessageRule } from "../common/settings/types.js";
import { checkObject, checkOptions, requireLevel } from "../core/checks.js";
import { printRecord } from "../core/console.js";
import { hook } from "../core/current-hook.js";
import { refresh } from "../core/hook.js";
import { DEFAULT_BACKLOG } from "../core/limits.js";
import { getOwnNode } from "../core/tree.js";
import type { Fields, Handler } from "../core/types.js";
import { equip } from "./equip.js";
import { type LoggerOptions, readLoggers } from "./logger-options.js";
import { readSettings } from "./read-settings.js";
import { parseRuleText } from "./rule-text.js";
import { enableSharedFields } from "./shared-fields.js";
import { checkBacklog, checkUntrack, setBacklog, setUntrack } from "./value-options.js";

export interface LoggerConfig {
  /** `null` inherits again. */
  level?: Level | null | undefined;
  /** `false` reopens a branch of a muted subtree; `null` inherits again. */
  muted?: boolean | null | undefined;
  /** Replaces the logger's list. Not for patterns. */
  handlers?: readonly Handler[] | undefined;
  /** Not for patterns. */
  propagate?: boolean | undefined;
}

export interface Config {
  /** By name or pattern. A bare level is short for `{ level }`. */
  loggers?: Record<string, Level | null | LoggerConfig> | undefined;
  /** Silences calls by their text. It replaces the list of an earlier call. */
  messages?: readonly MessageRule[] | undefined;
  /** Added to every record, beside those of earlier calls. `undefined` takes one away. */
  fields?: Fields | undefined;
  /**
   * Your framework's own `untrack`. All values are then read inside it at the call, and none waits for a microtask.
   * `null` removes it.
   */
  untrack?: ((read: () => void) => unknown) | null | undefined;
  /** How many records wait for a panel that opens later; 1,000 by default. They keep their objects alive. */
  backlog?: number | undefined;
}

/**
 * Sets rules, handlers and fields in the code layer. It may run at any time and touches only what it names.
 *
 * @example
 * configure("warn, shop=debug, -vendor, +vendor.auth");
 * configure({ loggers: { "**.poll": { muted: true } }, fields: { release: "1.4.0" } });
 */
export function configure(config: Config | string): void {
  const given: Config = typeof config === "string" ? { loggers: parseRuleText(config, hook.levels) } : config;
  checkOptions(given, "configure", ["loggers", "fields", "messages", "untrack", "backlog"]);
  checkUntrack(given.untrack);
  checkBacklog(given.backlog);
  const loggers = readLoggers(given.loggers, ["level", "muted", "handlers", "propagate"]);
  const { messages } = readSettings({ messages: given.messages });
  if (given.fields !== undefined) {
    checkObject(given.fields, "fields");
    const merged = Object.entries({ ...hook.fields, ...given.fields });
    hook.fields = Object.fromEntries(merged.filter(([, value]) => value !== undefined));
    enableSharedFields();
  }
  equip(hook);
  if (messages) hook.messages = messages;
  if (given.untrack !== undefined) setUntrack(given.untrack);
  if (given.backlog !== undefined) setBacklog(given.backlog);
  for (const [name, options] of loggers) {
    if (isPattern(name)) {
      updateRule(latestPattern(name), options);
      continue;
    }
    const node = getOwnNode(name);
    if (!node) continue;
    updateRule(node, options);
    node.handlers = [...(options.handlers ?? node.handlers)];
    node.propagate = options.propagate ?? node.propagate;
  }
  refresh(hook);
}

function latestPattern(name: string): NamedRule {
  const rule = hook.code.patterns.find((pattern) => pattern.name === name) ?? { name };
  hook.code.patterns = [rule, ...hook.code.patterns.filter((pattern) => pattern !== rule)];
  return rule;
}

function updateRule(rule: NamedRule, { level, muted }: LoggerOptions): void {
  if (level !== undefined) rule.level = level === null ? undefined : requireLevel(hook.levels, level);
  if (muted !== undefined) rule.muted = muted ?? undefined;
}

/**
 * Undoes `configure`, `disable`, open scopes and every logger's own settings, for tests. Saved settings, custom levels
 * and redaction stay.
 *
 * @example afterEach(reset);
 */
export function reset(): void {
  for (const node of hook.nodes.values()) {
    node.level = node.muted = undefined;
    node.handlers = node.name ? [] : [{ name: "console", emit: printRecord }];
    node.filters = [];
    node.propagate = true;
  }
  hook.code.patterns = [];
  hook.messages = [];
  hook.scopes = [];
  hook.fields = {};
  hook.floor = 0;
  setUntrack(null);
  setBacklog(DEFAULT_BACKLOG);
  hook.reported.clear();
  refresh(hook);
}
