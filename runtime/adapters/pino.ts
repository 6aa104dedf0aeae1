import { fail } from "../core/fail.js";
import { findLevel, METHOD_LEVELS } from "../core/levels.js";
import { checkOptions } from "../core/options.js";
import { hook } from "../core/state.js";
import type { Level } from "../core/types.js";
import { createIntake } from "./intake.js";
import { libraryNode } from "./library-node.js";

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

const { trace, debug, info, warn, error, critical } = METHOD_LEVELS;
/** By tens of pino's own numbers. */
const LEVELS = [trace, trace, debug, info, warn, error];

/**
 * Sends `pino`'s records into the tree, under the `name` binding and then the `module` binding. The other bindings
 * become fields. pino takes its output only when it is constructed.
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
  const intake = createIntake(options.level);

  const take = (entry: object, more: unknown[], bindings?: Record<string, unknown>): void => {
    const { level, time: _time, [messageKey]: message, ...fields } = entry as Record<string, unknown>;
    // A logged object may have a `name` too, such as a user's. Only a binding names a logger, where we can tell.
    const { name, module } = bindings ?? fields;
    if (typeof name === "string" && fields.name === name) delete fields.name;
    if (typeof module === "string" && fields.module === module) delete fields.module;
    const path = `${typeof name === "string" ? name : base}.${typeof module === "string" ? module : ""}`;
    intake.take(libraryNode(path, "pino"), levelOf(level), fields, message === undefined ? more : [message, ...more]);
  };
  return {
    // The browser build calls it on the logger, unless the app has detached the method.
    write(this: { bindings?(): Record<string, unknown> } | undefined, entry, ...more: unknown[]) {
      take(typeof entry === "string" ? JSON.parse(entry) : entry, more, this?.bindings?.());
    },
    // Turns on only the serializer for errors, without which `log.error(error)` arrives empty.
    serialize: [],
  };
}

/** A level formatter may have made the number a label. */
function levelOf(level: unknown): number {
  if (typeof level !== "number") return findLevel(hook.levels, level) ?? info;
  return LEVELS[Math.floor(level / 10)] ?? critical;
}
