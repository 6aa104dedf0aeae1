import { recordQueue } from "../api/record-queue.js";
import { noteLeading } from "../common/values/leading-text.js";
import { Reading } from "../common/values/read.js";
import type { Value } from "../common/values/value.js";
import { checkOptions, fail } from "../core/checks.js";
import { hook } from "../core/current-hook.js";
import { report } from "../core/guard.js";
import { type DraftRecord, STEP } from "../core/hook.js";
import { maskInContext } from "./context.js";
import { copyValues } from "./copy.js";
import { createSecrets, type Secrets } from "./secrets.js";

export interface RedactOptions {
  /** Keys whose values are masked at any depth. A string matches the whole key, ignoring case, `-` and `_`. */
  keys?: readonly (string | RegExp)[] | undefined;
  /** Masked wherever they match in text. */
  patterns?: readonly RegExp[] | undefined;
}

/** The copies that wait for a microtask, and the console's printing of them and of later records. */
const unfinished = /* @__PURE__ */ recordQueue();

/**
 * Masks secrets in every record, before any filter, handler or panel sees it. Records then hold copies, and the app's
 * objects stay as they are. Calls add up. Returns a function that undoes this call.
 *
 * @example redact({ keys: ["password", /token$/i], patterns: [/\b\d{16}\b/] });
 */
export function redact(options: RedactOptions): () => void {
  checkOptions(options, "redact", ["keys", "patterns"]);
  const { keys = [], patterns = [] } = options;
  if (!Array.isArray(keys) || !keys.every((key) => isRegExp(key) || (key && typeof key === "string"))) {
    fail(keys, "an array of names or regular expressions, for keys of redact");
  }
  if (!Array.isArray(patterns) || !patterns.every(isRegExp)) {
    fail(patterns, "an array of regular expressions, for patterns of redact");
  }
  if (!keys.length && !patterns.length) fail(options, "enough for redact, which needs keys or patterns");

  const secrets = createSecrets(keys, patterns);
  const step = (record: DraftRecord): void => {
    try {
      maskRecord(record, secrets);
    } catch (error) {
      Object.assign(record, { args: ["[redaction failed]"], fields: {} });
      report(step, "redact failed, so it masked a whole record", error);
    }
  };
  hook.redactions = [...(hook.redactions ?? []), step];
  hook.steps[STEP.redact] = runRedactions;
  hook.backlog.forEach(step);
  return () => {
    hook.redactions = hook.redactions?.filter((other) => other !== step);
  };
}

/** Even a record with no secret is copied: the app could add one before the panel reads the backlog. */
function maskRecord(record: DraftRecord, secrets: Secrets): void {
  noteLeading(record);
  const reading = new Reading(record, hook, { isForCopy: true });
  reading.args = maskInContext(reading.args, secrets) as Value[];
  const { args, fields, settle } = copyValues(reading, secrets);
  Object.assign(record, { args, fields }, reading.isLate && { isLate: true });
  if (reading.isWaiting) unfinished.add(settle, reading);
  if (unfinished.isWaiting) record.wait = (task) => unfinished.add(task);
}

function runRedactions(record: DraftRecord): void {
  for (const step of hook.redactions ?? []) step(record);
}

function isRegExp(value: unknown): boolean {
  return Object.prototype.toString.call(value) === "[object RegExp]";
}
