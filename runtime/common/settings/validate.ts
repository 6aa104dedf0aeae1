// The one definition of valid settings. `override` throws at the first problem, a preset file names its line, and the
// panel reads stored settings without what is wrong. Shorthand, such as a bare level, is each caller's to spell out.

import { isJsonObject } from "../json.js";
import { isPattern } from "../rules/names.js";
import { hasFixedText, MAX_MESSAGE_RULES, MAX_SHAPE_LENGTH } from "../rules/shape.js";
import type { Settings } from "./types.js";

/** The keys and indexes that lead from the settings to a value. */
export type Path = (string | number)[];

/** The object that a problem is in, such as `a site`, or the rule for the `logger` of that name. */
export interface Owner {
  noun: string;
  name?: string | undefined;
}

type Cause =
  | { kind: "version" }
  | { kind: "level" }
  | { kind: "type"; expected: string }
  | { kind: "unknown member"; choices: string[] }
  | { kind: "missing member"; anyOf: string[] };

export type Problem = Cause & { path: Path; value: unknown; owner: Owner };

export interface ValidateOptions {
  /** The names that a level may have. Without them any name passes, since a page may define it later. */
  levelNames?: readonly string[] | undefined;
  /** Keeps the members that a later release adds to format 1. Otherwise each is a problem. */
  keepUnknown?: boolean | undefined;
  onProblem?(problem: Problem): void;
}

/** Where the walk has got to. */
interface Context extends ValidateOptions {
  path: Path;
  owner: Owner;
}

/** Gives a copy of the value, or `undefined` if it must be left out. */
type Check = (value: unknown, context: Context) => unknown;

interface Schema {
  noun: string;
  members: Record<string, Check>;
  /** The object needs one member from each of these lists. */
  required?: string[][];
  /** Whether one wrong member spoils the object. A site without its column would mute more than was chosen. */
  isAllOrNothing?: boolean;
}

const text = typed("text", (value) => typeof value === "string");
const flag = typed("true or false", (value) => typeof value === "boolean");
const ordinal = typed("a number from 1", (value) => Number.isInteger(value) && (value as number) >= 1);
const shapeText = inTurn(
  text,
  typed(`text of at most ${MAX_SHAPE_LENGTH} characters`, (value) => (value as string).length <= MAX_SHAPE_LENGTH),
);

const LOGGER_RULE: Schema = { noun: "logger", members: { level, muted: flag } };
const HANDLER_RULE: Schema = { noun: "handler", members: { level } };
const SITE: Schema = {
  noun: "a site",
  members: {
    logger: text,
    file: text,
    source: flag,
    function: text,
    line: ordinal,
    column: ordinal,
    label: text,
    text: shapeText,
    pinned: flag,
    level,
  },
  required: [["logger"], ["file"], ["function", "line"]],
  isAllOrNothing: true,
};
const MESSAGE_RULE: Schema = {
  noun: "a message rule",
  members: {
    logger: inTurn(
      text,
      typed("a logger's name without wildcards", (value) => !isPattern(value as string)),
    ),
    text: inTurn(
      shapeText,
      typed("text with more than wildcards (to silence everything, mute the logger)", hasFixedText),
    ),
    level,
  },
  required: [["logger"], ["text"], ["level"]],
  isAllOrNothing: true,
};
const SETTINGS: Schema = {
  noun: "settings",
  members: {
    version: (value, context) => (value === 1 ? value : report({ kind: "version" }, value, context)),
    loggers: rulesByName(LOGGER_RULE),
    handlers: rulesByName(HANDLER_RULE),
    sites: listOf(SITE),
    messages: listOf(MESSAGE_RULE, MAX_MESSAGE_RULES),
    // `stampOf` makes sense of any value.
    updatedAt: (value) => value,
  },
};

/** A copy of the settings without what is wrong, and without rules that set nothing. */
export function validateSettings(given: unknown, options: ValidateOptions = {}): Settings {
  return { version: 1, ...checkObject(SETTINGS, given, { ...options, path: [], owner: { noun: SETTINGS.noun } }) };
}

function report(cause: Cause, value: unknown, { path, owner, onProblem }: Context): undefined {
  onProblem?.({ ...cause, path, value, owner });
}

function inside(context: Context, key: string | number): Context {
  return { ...context, path: [...context.path, key] };
}

function typed(expected: string, isValid: (value: unknown) => boolean): Check {
  return (value, context) => (isValid(value) ? value : report({ kind: "type", expected }, value, context));
}

function inTurn(first: Check, second: Check): Check {
  return (value, context) => (first(value, context) === undefined ? undefined : second(value, context));
}

function level(value: unknown, context: Context): unknown {
  const isName = typeof value === "string" && (context.levelNames?.includes(value) ?? true);
  const isNumber = Number.isFinite(value) && (value as number) >= 0;
  return isName || isNumber ? value : report({ kind: "level" }, value, context);
}

/** Not a Map, which would pass for an empty object. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return isJsonObject(value) && !(Symbol.iterator in value);
}

/** Those that are not `undefined`. */
function membersOf(value: unknown, context: Context): [string, unknown][] | undefined {
  if (!isPlainObject(value)) return report({ kind: "type", expected: "a plain object" }, value, context);
  return Object.entries(value).filter(([, member]) => member !== undefined);
}

function checkObject(schema: Schema, value: unknown, outer: Context, name?: string): object | undefined {
  const given = membersOf(value, outer);
  if (!given) return;
  const context = { ...outer, owner: { noun: schema.noun, name } };
  const choices = Object.keys(schema.members);
  const kept = new Map<string, unknown>();
  for (const [key, member] of given) {
    if (choices.includes(key)) {
      const valid = schema.members[key]?.(member, inside(context, key));
      if (valid !== undefined) kept.set(key, valid);
      else if (schema.isAllOrNothing) return;
    } else if (context.keepUnknown) kept.set(key, member);
    else report({ kind: "unknown member", choices }, member, inside(context, key));
  }
  const anyOf = schema.required?.find((keys) => !keys.some((key) => kept.has(key)));
  return anyOf ? report({ kind: "missing member", anyOf }, value, context) : Object.fromEntries(kept);
}

function rulesByName(schema: Schema): Check {
  const setsSomething = (rule: object): boolean => Object.keys(schema.members).some((key) => Object.hasOwn(rule, key));
  return (value, context) => {
    const rules = membersOf(value, context)?.flatMap(([name, given]) => {
      const rule = checkObject(schema, given, inside(context, name), name);
      return rule && setsSomething(rule) ? [[name, rule]] : [];
    });
    return rules && Object.fromEntries(rules);
  };
}

function listOf(schema: Schema, limit = Infinity): Check {
  return (value, context) => {
    if (!Array.isArray(value)) return report({ kind: "type", expected: "an array" }, value, context);
    if (value.length > limit) report({ kind: "type", expected: `a list of at most ${limit} rules` }, value, context);
    return value.flatMap((item, index) => checkObject(schema, item, inside(context, index)) ?? []).slice(0, limit);
  };
}
