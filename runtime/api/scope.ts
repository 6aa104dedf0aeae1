import type { Level } from "../common/rules/levels.js";
import { displayName } from "../common/rules/names.js";
import { createLayer } from "../common/rules/resolve.js";
import type { Rule } from "../common/settings/types.js";
import { checkBoolean, checkObject, checkOptions, fail } from "../core/checks.js";
import { hook } from "../core/current-hook.js";
import { isSameHandler } from "../core/gates.js";
import { type LoggerNode, refresh, type Scope } from "../core/hook.js";
import { getOwnNode } from "../core/tree.js";
import type { Fields, Handler } from "../core/types.js";
import { readHandlers, readLoggers } from "./logger-options.js";
import { parseRuleText } from "./rule-text.js";
import { cover } from "./scope-cover.js";
import { enableSharedFields } from "./shared-fields.js";

export interface ScopeHandlers {
  /** Get the records as well as the usual handlers, whatever `propagate` says. */
  handlers?: readonly Handler[] | undefined;
  /** Records that reach the scope's handlers go to no others. */
  divert?: boolean | undefined;
}

export interface ScopeConfig extends ScopeHandlers {
  /** By name or pattern. A bare level is short for `{ level }`. */
  loggers?: Record<string, Level | (Rule & ScopeHandlers)> | undefined;
  fields?: Fields | undefined;
}

type AnyFunction = (...args: never[]) => unknown;

/**
 * Applies rules, above all other layers, until `fn` returns or its promise settles. While an async scope waits, it
 * also covers every other task that runs. Another thenable, such as a query builder, is covered once it is awaited.
 *
 * @example const order = scope("shop.checkout=trace", () => placeOrder(cart));
 */
export function scope<Result>(config: ScopeConfig | string, fn: () => Result): Result {
  checkFunction(fn);
  return runInScope(readScope(config), fn);
}

/**
 * Mutes a subtree for the length of `fn`.
 *
 * @example await silence("vendor.http", () => client.send());
 */
export function silence<Result>(pattern: string, fn: () => Result): Result {
  if (typeof pattern !== "string") fail(pattern, "a logger name or a pattern");
  if (/^\s*[-+]|[,=]/.test(pattern)) fail(pattern, "one logger name or pattern; scope() takes rules");
  checkFunction(fn);
  return runInScope({ ...readScope({ loggers: { [pattern]: { muted: true } } }), label: `-${pattern}` }, fn);
}

/**
 * Wraps a function so that each call runs in a scope.
 *
 * @example const quietSync = scoped("-vendor", sync);
 */
export function scoped<Fn extends AnyFunction>(config: ScopeConfig | string, fn: Fn): Fn {
  checkFunction(fn);
  const template = readScope(config);
  function wrapper(this: unknown, ...args: never[]): unknown {
    return runInScope(template, () => fn.apply(this, args));
  }
  return Object.defineProperties(wrapper, { name: { value: fn.name }, length: { value: fn.length } }) as Fn;
}

/**
 * A standard decorator that runs each call of a method in a scope.
 *
 * @example class Cart { \@inScope("-vendor") sync() {} }
 */
export function inScope(
  config: ScopeConfig | string,
): <Method extends AnyFunction>(method: Method, context: { kind: "method" }) => Method {
  return (method, context) => {
    if (context?.kind !== "method") fail(context, "a method's context; inScope is a standard decorator for methods");
    return scoped(config, method);
  };
}

function checkFunction(fn: unknown): void {
  if (typeof fn !== "function") fail(fn, "a function to run in the scope");
}

function readScope(config: ScopeConfig | string): Scope {
  const given: ScopeConfig = typeof config === "string" ? { loggers: parseRuleText(config, hook.levels) } : config;
  checkOptions(given, "scope", ["loggers", "handlers", "divert", "fields"]);
  checkBoolean(given.divert, "divert");
  if (given.fields !== undefined) checkObject(given.fields, "fields");
  const loggers = readLoggers(given.loggers, ["level", "muted", "handlers", "divert"]);
  const withHandlers = [...loggers, ["", { handlers: readHandlers(given.handlers, "scope") }] as const].filter(
    ([, { handlers }]) => handlers,
  );
  if ((given.divert && !withHandlers.length) || loggers.some(([, { divert, handlers }]) => divert && !handlers)) {
    fail("divert", "possible without handlers to divert to");
  }

  const outlets: Scope["outlets"] = new Map();
  for (const [name, options] of withHandlers) {
    if (!getOwnNode(name)) continue;
    const earlier = outlets.get(name);
    outlets.set(name, {
      handlers: [...(earlier?.handlers ?? []), ...(options.handlers ?? [])],
      divert: earlier?.divert || (("divert" in options ? options.divert : undefined) ?? !!given.divert),
    });
  }
  const rules = loggers.map(([name, { level, muted }]) => [name, { level, muted }]);
  const names = new Set([...loggers, ...withHandlers].map(([name]) => displayName(name)));
  const label =
    typeof config === "string" ? config : [...names].join(", ") || Object.keys(given.fields ?? {}).join(", ");
  return { ...createLayer(Object.fromEntries(rules)), label, outlets, fields: given.fields && { ...given.fields } };
}

function runInScope<Result>(template: Scope, fn: () => Result): Result {
  return cover(
    () => openScope(template),
    () => fn(),
  );
}

function openScope(template: Scope): () => void {
  // A copy, so that overlapping calls of one wrapper each close their own.
  const opened = { ...template };
  if (opened.fields) enableSharedFields();
  hook.reroute = addScopeHandlers;
  hook.scopes = [opened, ...hook.scopes];
  refresh(hook);
  return () => {
    hook.scopes = hook.scopes.filter((open) => open !== opened);
    refresh(hook);
  };
}

function addScopeHandlers(node: LoggerNode, usual: Handler[]): Handler[] {
  const route: Handler[] = [];
  const add = (handlers: Handler[]): void => {
    for (const handler of handlers) if (!route.some((other) => isSameHandler(handler, other))) route.push(handler);
  };
  for (const { outlets } of hook.scopes) {
    const reached = node.path.flatMap((name) => outlets.get(name) ?? []);
    for (const { handlers } of reached) add(handlers);
    if (reached.some(({ divert }) => divert)) return route;
  }
  add(usual);
  return route;
}
