import { METHOD_LEVELS } from "../../common/rules/levels.js";
import type { ConsoleFacts } from "../../common/values/console-facts.js";
import { splitFormat } from "../../common/values/format-string.js";
import { maskedText } from "../../redact/masked-text.js";
import type { Tail } from "./tail-call.js";

/** Takes a call through the tree. Returns the arguments to print, or nothing if a rule has stopped it. */
export type Submit = (level: number, args: unknown[], facts?: ConsoleFacts) => readonly unknown[] | undefined;

/**
 * Records one call of a console method, and says what the real console should do about it. `isEnabled` asks whether
 * the caller's logger would print, without making a record.
 */
export type Method = (args: unknown[], submit: Submit, isEnabled: (level: number) => boolean) => Tail;

/** Binds a method of the real console to its arguments. */
export type Bind = (method: string, args: readonly unknown[]) => Tail;

const { debug, info, warn, error } = METHOD_LEVELS;
const FAILED = "Assertion failed";
const PLAIN_LEVELS = { debug, log: info, info, warn, error, trace: info, dir: info, dirxml: info, table: info };

/** The console's methods by name, but for those of groups, with what they must remember between calls. */
export function consoleMethods(bind: Bind): Record<string, Method> {
  const plain =
    (method: string, level: number): Method =>
    (args, submit) => {
      const passed = submit(level, args, method === "table" ? { method } : {});
      return passed && bind(method, passed);
    };
  return {
    ...Object.fromEntries(Object.entries(PLAIN_LEVELS).map(([method, level]) => [method, plain(method, level)])),
    ...counterMethods(bind),
    ...timerMethods(bind),
    // Only an assertion that has failed comes here.
    assert([_condition, ...args], submit) {
      const [text, ...values] = args;
      if (typeof text === "string" && isFormat(text)) {
        const [passed, ...rest] = submit(error, [`${FAILED}: ${text}`, ...values]) ?? [];
        return passed ? bind("assert", [false, `${passed}`.replace(`${FAILED}: `, ""), ...rest]) : undefined;
      }
      // Other text stays an argument of its own, so that a pattern of `redact` can match all of it.
      const passed = submit(error, [typeof text === "string" ? `${FAILED}:` : FAILED, ...args]);
      return passed && bind("assert", [false, ...passed.slice(1)]);
    },
  };
}

function isFormat(text: string): boolean {
  return splitFormat(text).length > 1;
}

/** Converted once, as the console itself would: it gets the text, not the object. */
function labelOf([label = "default"]: unknown[]): string {
  return `${label}`;
}

/** The labels that the real console knows nothing of, and whose lines we therefore print. */
interface OwnLabels {
  add(label: string): void;
  has(label: string): boolean;
}

function ownLabels(): OwnLabels {
  const labels = new Set<string>();
  return {
    add: (label) => void labels.add(label),
    has(label) {
      // The console would print a secret as it is, also in its warnings.
      if (maskedText(label) !== label) labels.add(label);
      return labels.has(label);
    },
  };
}

/** The label is masked alone, for a pattern that must match all of it. */
function lineOf(label: string, value: string | number): string {
  const masked = maskedText(label);
  const line = `${masked}: ${value}`;
  // After `token=[redacted]`, a colon would pass for more of the secret, and take the value with it.
  return masked === label || maskedText(line) === line ? line : `${masked} ${value}`;
}

/** The console cannot count without printing. So once it has missed a count, we print that label's lines. */
function counterMethods(bind: Bind): Record<string, Method> {
  const counts = new Map<string, number>();
  const own = ownLabels();
  return {
    count(args, submit) {
      const label = labelOf(args);
      const count = (counts.get(label) ?? 0) + 1;
      counts.set(label, count);
      const passed = submit(info, [lineOf(label, count)]);
      if (passed) return own.has(label) ? bind("log", passed) : bind("count", [label]);
      own.add(label);
    },
    countReset(args) {
      const label = labelOf(args);
      counts.delete(label);
      return own.has(label) ? undefined : bind("countReset", [label]);
    },
  };
}

/** Nor can it end a timer without printing, and it would warn if that label were started again. */
function timerMethods(bind: Bind): Record<string, Method> {
  const starts = new Map<string, number>();
  const own = ownLabels();
  const read =
    (method: "timeLog" | "timeEnd"): Method =>
    (args, submit) => {
      const label = labelOf(args);
      const start = starts.get(label);
      const line = lineOf(
        label,
        start === undefined ? "no start seen" : `${(performance.now() - start).toFixed(3)} ms`,
      );
      const values = method === "timeLog" ? args.slice(1) : [];
      // A label is never a format string.
      const head = values.length && isFormat(line) ? ["%s", line] : [line];
      const passed = submit(info, [...head, ...values]);
      if (method === "timeEnd") starts.delete(label);
      if (passed) return own.has(label) ? bind("log", passed) : bind(method, [label, ...passed.slice(head.length)]);
      if (method === "timeEnd") own.add(label);
    };
  return {
    time(args, _submit, isEnabled) {
      const label = labelOf(args);
      if (!isEnabled(info)) own.add(label);
      if (!starts.has(label)) starts.set(label, performance.now());
      return own.has(label) ? undefined : bind("time", [label]);
    },
    timeLog: read("timeLog"),
    timeEnd: read("timeEnd"),
  };
}
