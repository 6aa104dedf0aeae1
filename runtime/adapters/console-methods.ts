import { METHOD_LEVELS } from "../core/levels.js";
import type { Tail } from "./tail-call.js";

/** Takes a call through the tree. Returns the arguments to print, or nothing if a rule has stopped it. */
export type Submit = (level: number, args: unknown[]) => readonly unknown[] | undefined;

/**
 * Records one call of a console method, and says what the real console should do about it. `isEnabled` asks about the
 * caller's logger without making a record.
 */
export type Method = (args: unknown[], submit: Submit, isEnabled: (level: number) => boolean) => Tail;

/** Binds a method of the real console to its arguments. */
export type Bind = (method: string, args: readonly unknown[]) => Tail;

const { debug, info, warn, error } = METHOD_LEVELS;
const PLAIN_LEVELS = { debug, log: info, info, warn, error, trace: info, dir: info, dirxml: info, table: info };

/** The console's methods by name, with what they must remember between calls. */
export function consoleMethods(bind: Bind): Record<string, Method> {
  const plain =
    (method: string, level: number): Method =>
    (args, submit) => {
      const passed = submit(level, args);
      return passed && bind(method, passed);
    };
  return {
    ...Object.fromEntries(Object.entries(PLAIN_LEVELS).map(([method, level]) => [method, plain(method, level)])),
    ...groupMethods(bind),
    ...counterMethods(bind),
    ...timerMethods(bind),
    // Only an assertion that has failed comes here.
    assert([_condition, ...args], submit) {
      const hasText = typeof args[0] === "string";
      const heading = hasText ? `Assertion failed: ${args[0]}` : "Assertion failed";
      const passed = submit(error, [heading, ...args.slice(Number(hasText))]);
      if (!passed) return;
      const text = hasText ? [`${passed[0]}`.replace("Assertion failed: ", "")] : [];
      return bind("assert", [false, ...text, ...passed.slice(1)]);
    },
  };
}

/** A group is closed only if it was opened, whatever the rules have become since. */
function groupMethods(bind: Bind): Record<string, Method> {
  const opened: boolean[] = [];
  const open =
    (method: string): Method =>
    (args, submit) => {
      const passed = submit(info, args);
      opened.push(!!passed);
      return passed && bind(method, passed);
    };
  return {
    group: open("group"),
    groupCollapsed: open("groupCollapsed"),
    groupEnd: (args) => (opened.pop() === false ? undefined : bind("groupEnd", args)),
  };
}

function labelOf([label = "default"]: unknown[]): string {
  return `${label}`;
}

/** The console cannot count without printing. So once it has missed a count, we print that label's lines. */
function counterMethods(bind: Bind): Record<string, Method> {
  const counts = new Map<string, number>();
  const missed = new Set<string>();
  return {
    count(args, submit) {
      const label = labelOf(args);
      const count = (counts.get(label) ?? 0) + 1;
      counts.set(label, count);
      const passed = submit(info, [`${label}: ${count}`]);
      if (passed) return missed.has(label) ? bind("log", passed) : bind("count", args);
      missed.add(label);
    },
    countReset(args) {
      counts.delete(labelOf(args));
      return missed.has(labelOf(args)) ? undefined : bind("countReset", args);
    },
  };
}

/** Nor can it end a timer without printing, and it would warn if that label were started again. */
function timerMethods(bind: Bind): Record<string, Method> {
  const starts = new Map<string, number>();
  const missed = new Set<string>();
  const read =
    (method: "timeLog" | "timeEnd"): Method =>
    (args, submit) => {
      const label = labelOf(args);
      const start = starts.get(label);
      const elapsed = start === undefined ? "no start seen" : `${(performance.now() - start).toFixed(3)} ms`;
      const passed = submit(info, [`${label}: ${elapsed}`, ...args.slice(1)]);
      if (method === "timeEnd") starts.delete(label);
      if (passed) return missed.has(label) ? bind("log", passed) : bind(method, [label, ...passed.slice(1)]);
      if (method === "timeEnd") missed.add(label);
    };
  return {
    time(args, _submit, isEnabled) {
      const label = labelOf(args);
      if (!isEnabled(info)) missed.add(label);
      if (!starts.has(label)) starts.set(label, performance.now());
      return missed.has(label) ? undefined : bind("time", args);
    },
    timeLog: read("timeLog"),
    timeEnd: read("timeEnd"),
  };
}
