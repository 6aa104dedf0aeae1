import { METHOD_LEVELS } from "../common/rules/levels.js";
import { hook } from "../core/current-hook.js";
import { adoptOnce, expectMethods, libraryNode, replace, type Undo } from "./adopt.js";
import { createLibrarySink } from "./library-sink.js";

/** An instance of `consola`. */
export interface ConsolaLike {
  options: { reporters: object[] };
  setReporters(reporters: never[]): unknown;
}

interface Entry {
  level: number;
  type: string;
  tag: string;
  args: unknown[];
  date: Date;
  [CALL]?: Call;
}

/** What an entry starts from, and the first argument, which consola may merge over it. */
interface Call {
  defaults: Partial<Entry>;
  logged: unknown;
}

/** The private method that makes every instance's entries, from the defaults of the method called. */
interface Prototype {
  _logFn?(this: ConsolaLike, defaults: object, args: unknown[], ...rest: unknown[]): unknown;
}

interface Reporter {
  log(entry: Entry, context: unknown): void;
}

const { trace, debug, info, warn, error, critical } = METHOD_LEVELS;
/** By consola's own numbers. */
const LEVELS = [error, warn, info, info, debug];
/** Marks our reporter, which an instance made by `withTag` or `create` inherits, for every copy of the package. */
const OURS = Symbol.for("loggrove.reporter");
const CALL: unique symbol = Symbol("loggrove.call");

/**
 * Brings a `consola` instance into the tree, with those made from it afterwards. The tag `api:auth` becomes the logger
 * `api.auth`, and no tag `consola`. Rules can mute it, but not switch on what is below its own level.
 *
 * @example
 * import { consola } from "consola";
 * adoptConsola(consola);
 */
export function adoptConsola(consola: ConsolaLike): Undo {
  expectMethods(consola, ["setReporters", "withTag"], 'an instance of "consola" 3, for adoptConsola');
  return adoptOnce(consola, () => install(consola));
}

function install(consola: ConsolaLike): Undo {
  const reporters = consola.options.reporters as Reporter[];
  if (reporters.some((other) => OURS in other && other[OURS])) return () => {};
  const printers = reporters.filter(isBuiltIn);
  const sink = createLibrarySink();
  const reporter = {
    [OURS]: true,
    log(entry: Entry, context: unknown): void {
      // Instances made before undoing still hold this reporter.
      if (!reporter[OURS] || isHandlersOutput(consola)) {
        for (const printer of printers) printer.log(entry, context);
        return;
      }
      const [{ level, type, tag, args }, fields] = separateData(entry);
      const number = type === "fatal" ? critical : (LEVELS[Math.max(0, level)] ?? trace);
      withRealConsole(() => sink.take(libraryNode(tag, "consola"), number, fields, args));
    },
  };
  consola.setReporters([reporter, ...reporters.filter((other) => !isBuiltIn(other))] as never[]);
  const stopNoting = noteCalls(consola, reporter);
  return () => {
    reporter[OURS] = false;
    stopNoting();
    const restored = consola.options.reporters.flatMap((other) => (other === reporter ? printers : other));
    consola.setReporters(restored as never[]);
    sink.release();
  };
}

/** consola merges a lone object with a `message` over the entry, so an entry has to remember the call behind it. */
function noteCalls(consola: ConsolaLike, reporter: Reporter): Undo {
  const prototype: Prototype = Object.getPrototypeOf(consola);
  const original = prototype._logFn;
  if (!original) return () => {};
  return replace(prototype, "_logFn", function (given, args, ...rest) {
    if (!this.options.reporters.includes(reporter)) return original.call(this, given, args, ...rest);
    const defaults = { args: [], ...given };
    return original.call(this, { ...defaults, [CALL]: { defaults, logged: args[0] } }, args, ...rest);
  });
}

/** Parts an entry into the call and its fields. Only an object with `args` is written for consola, and may steer it. */
function separateData(entry: Entry): [call: Entry, fields: Record<string, unknown>] {
  const { level, type, tag, args, date, [CALL]: call, ...fields } = entry;
  // consola adds the `message` of an object without `args` to the empty list of the defaults.
  if (!call?.defaults.args?.length) return [entry, fields];
  const merged: Record<string, unknown> = { level, type, tag, date };
  // consola has changed the case of these, or replaced them. A getter does not run again.
  const data = Object.keys(call.logged as object)
    .filter((key) => Object.hasOwn(merged, key))
    .map((key) => [key, Object.getOwnPropertyDescriptor(call.logged, key)?.value ?? merged[key]]);
  const { tag: ownTag = "" } = call.defaults;
  // consola 3.0 puts tags in lower case.
  const own = { ...entry, ...call.defaults, tag: tag === ownTag.toLowerCase() ? tag : ownTag, args };
  return [own, { ...fields, ...Object.fromEntries(data) }];
}

/** The reporters that print give way to the tree; the app's own stay. A minifier renames classes, but not methods. */
function isBuiltIn(reporter: Reporter): boolean {
  return "_getLogFn" in reporter || "formatLogObj" in reporter;
}

/** After `wrapConsole()` or `wrapStd()`, what a handler prints comes back as an entry. It has been through the tree. */
function isHandlersOutput({ options }: ConsolaLike): boolean {
  const { stdout } = options as { stdout?: { __write?: unknown } };
  return hook.running.length > 0 && ("__log" in console || !!stdout?.__write);
}

/** After `wrapConsole()`, printing would lead back into consola, which keeps the real methods as `__log` and so on. */
function withRealConsole(run: () => void): void {
  const methods = console as unknown as Record<string, unknown>;
  const wrapped = ["log", "warn", "error"].filter((name) => methods[`__${name}`]).map((name) => [name, methods[name]]);
  for (const [name] of wrapped) methods[`${name}`] = methods[`__${name}`];
  try {
    run();
  } finally {
    Object.assign(methods, Object.fromEntries(wrapped));
  }
}
