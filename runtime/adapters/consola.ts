import { METHOD_LEVELS } from "../core/levels.js";
import { expectMethods } from "./expect.js";
import { createIntake } from "./intake.js";
import { libraryNode } from "./library-node.js";
import { adoptOnce, type Undo } from "./once.js";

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
}

interface Reporter {
  log(entry: Entry, context: unknown): void;
}

const { trace, debug, info, warn, error, critical } = METHOD_LEVELS;
/** By consola's own numbers. */
const LEVELS = [error, warn, info, info, debug];
/** Marks our reporter, which an instance made by `withTag` or `create` inherits, for every copy of the package. */
const OURS = Symbol.for("loggrove.reporter");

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
  const intake = createIntake();
  const reporter = {
    [OURS]: true,
    log(entry: Entry, context: unknown): void {
      if (!reporter[OURS]) {
        // Instances made in the meantime still hold this reporter.
        for (const printer of printers) printer.log(entry, context);
        return;
      }
      const { level, type, tag, args, date: _date, ...fields } = entry;
      const number = type === "fatal" ? critical : (LEVELS[Math.max(0, level)] ?? trace);
      withRealConsole(() => intake.take(libraryNode(tag, "consola"), number, fields, args));
    },
  };
  consola.setReporters([reporter, ...reporters.filter((other) => !isBuiltIn(other))] as never[]);
  return () => {
    reporter[OURS] = false;
    const restored = consola.options.reporters.flatMap((other) => (other === reporter ? printers : other));
    consola.setReporters(restored as never[]);
    intake.release();
  };
}

/** The reporters that print give way to the tree; the app's own stay. A minifier renames classes, but not methods. */
function isBuiltIn(reporter: Reporter): boolean {
  return "_getLogFn" in reporter || "formatLogObj" in reporter;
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
