import type { Level } from "../common/rules/levels.js";
import { findLevel, METHOD_LEVELS } from "../common/rules/levels.js";
import { checkOptions, fail } from "../core/checks.js";
import { now } from "../core/clock.js";
import { hook } from "../core/current-hook.js";
import { libraryNode } from "./adopt.js";
import { createLibrarySink } from "./library-sink.js";
import { type PinoCall, pinoWriter, WANTS_METADATA } from "./pino-call.js";

export interface PinoOutputOptions {
  /** The logger for records without a `name` binding. It is `pino` if left out. */
  name?: string | undefined;
  /** Where its loggers start. With pino itself at `trace`, rules can then switch on the levels below. */
  level?: Level | undefined;
  /** pino's option of the same name, if the app sets it. */
  messageKey?: string | undefined;
}

/** pino's `browser` option, and also a destination for its Node build. */
export interface PinoOutput {
  write(entry: object | string): void;
  serialize: string[];
}

type Entry = Record<string, unknown>;

const { trace, debug, info, warn, error, critical } = METHOD_LEVELS;
/** By tens of pino's own numbers. */
const LEVELS = [trace, trace, debug, info, warn, error];
/** How far, in milliseconds, pino's own `time` may be behind ours. */
const STAMP_AGE = 1000;

/**
 * Sends `pino`'s records into the tree, under the `name` binding and then the `module` binding. The other bindings
 * and the logged object become fields. pino takes its output only when it is constructed.
 *
 * @example
 * const log = pino({ browser: pinoOutput({ name: "api" }) });
 * log.child({ module: "auth" }).info("signed in"); // the logger api.auth
 */
export function pinoOutput(options: PinoOutputOptions = {}): PinoOutput {
  if (typeof options === "function" || "child" in Object(options)) {
    fail("pino", "what pinoOutput takes; write pino({ browser: pinoOutput() })");
  }
  checkOptions(options, "pinoOutput", ["name", "level", "messageKey"]);
  const { name: base = "pino", messageKey = "msg" } = options;
  for (const text of [base, messageKey]) if (typeof text !== "string") fail(text, "text, for pinoOutput");
  const sink = createLibrarySink(options.level);

  const write = pinoWriter((call, given, more) => {
    const isLine = typeof given === "string";
    const entry = isLine ? parseLine(given, messageKey) : (given as Entry);
    // Older browser builds ignore `messageKey`.
    const { [isLine || messageKey in entry ? messageKey : "msg"]: message, ...fields } = entry;
    // In a line that comes without its logger, pino's own level is still the first member.
    const level = call.level ?? (isLine ? leadingLevel(given) : undefined) ?? fields.level;
    const { name, module } = call.bindings ?? fields;
    if (isSameLevel(fields.level, level, call)) delete fields.level;
    if (isStamp(fields.time)) delete fields.time;
    if (typeof name === "string" && fields.name === name) delete fields.name;
    if (typeof module === "string" && fields.module === module) delete fields.module;
    const path = `${typeof name === "string" ? name : base}.${typeof module === "string" ? module : ""}`;
    sink.take(libraryNode(path, "pino"), levelOf(level), fields, message === undefined ? more : [message, ...more]);
  });
  // `serialize` turns on only the serializer for errors, without which `log.error(error)` arrives empty.
  const output = { write, serialize: [], [WANTS_METADATA]: true };
  return output;
}

/** A hook or a prettifier may have made the line plain text. */
function parseLine(line: string, messageKey: string): Entry {
  try {
    if (line.startsWith("{")) return JSON.parse(line);
  } catch {
    // It is kept as text.
  }
  return { [messageKey]: line.trimEnd() };
}

function leadingLevel(line: string): number | string | undefined {
  const [, number, label] = /^\{"level":(?:(\d+)|"(\w+)")/.exec(line) ?? [];
  return number ? Number(number) : label;
}

/** Whether a member only repeats the call's level, as a number or as a formatter's label. */
function isSameLevel(member: unknown, level: unknown, { label }: PinoCall): boolean {
  if (typeof member !== "string" || member === level) return member === level;
  return member.toLowerCase() === label || findLevel(hook.levels, member) === levelOf(level);
}

/** Whether a member is the present time in one of pino's forms, which the record has already. */
function isStamp(time: unknown): boolean {
  const isNow = (ms: number, rounding = 0): boolean => Math.abs(now() - ms) <= STAMP_AGE + rounding;
  if (typeof time === "string") return isNow(Date.parse(time));
  return typeof time === "number" && (isNow(time) || isNow(time * 1000, 500));
}

/** A level formatter may have made the number a label. */
function levelOf(level: unknown): number {
  if (typeof level !== "number") return findLevel(hook.levels, level) ?? info;
  return LEVELS[Math.floor(level / 10)] ?? critical;
}
