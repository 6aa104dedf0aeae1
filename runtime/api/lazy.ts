import { noteLeading } from "../common/values/leading-text.js";
import { untracked } from "../common/values/untracked.js";
import { hook } from "../core/current-hook.js";
import { attempt, report } from "../core/guard.js";
import { type DraftRecord, STEP } from "../core/hook.js";

declare const brand: unique symbol;

/** A deferred argument or field. */
export interface Lazy {
  readonly [brand]: true;
}

type Deferred = () => unknown;

/** A set, since asking a logged value for a marker could run its getters or traps. */
function isLazy(value: unknown): value is Deferred {
  return typeof value === "function" && !!hook.lazies?.has(value);
}

function resolve(value: unknown): unknown {
  return isLazy(value) ? value() : value;
}

function resolveLazies(record: DraftRecord): void {
  if (record.args.some(isLazy)) {
    noteLeading(record);
    record.args = record.args.map(resolve);
  }
  for (const key of Object.keys(record.fields)) {
    const value = record.fields[key];
    if (isLazy(value)) record.fields = { ...record.fields, [key]: value() };
  }
}

/** Untracked, since whether it runs depends on a level, and that must not change what an effect depends on. */
function evaluate(compute: () => unknown): [value: unknown] | undefined {
  try {
    return untracked(hook.untrack, (): [unknown] => [compute()]);
  } catch (error) {
    // An arrow in a loop is a new function each time, but one fault.
    const source = `${compute}`;
    report(source, source, "failed", error);
  }
}

/**
 * An argument or a field that is worked out only if the record is made, once for each record.
 *
 * @example log.trace("state", lazy(() => dump()));
 */
export function lazy(compute: () => unknown): Lazy {
  const deferred: Deferred = () => (attempt(deferred, () => evaluate(compute)) ?? ["[lazy value failed]"])[0];
  hook.lazies ??= new WeakSet();
  hook.lazies.add(deferred);
  hook.steps[STEP.lazy] = resolveLazies;
  return deferred as unknown as Lazy;
}
