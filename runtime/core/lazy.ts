import { attempt } from "./guard.js";
import { type DraftRecord, STEP } from "./hook.js";
import { hook } from "./state.js";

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
  if (record.args.some(isLazy)) record.args = record.args.map(resolve);
  for (const key in record.fields) {
    const value = record.fields[key];
    if (isLazy(value)) record.fields = { ...record.fields, [key]: value() };
  }
}

/**
 * An argument or a field that is worked out only if the record is made, once for each record.
 *
 * @example log.trace("state", lazy(() => dump()));
 */
export function lazy(compute: () => unknown): Lazy {
  // An arrow in a loop is a new function each time, but one fault.
  const deferred: Deferred = () => (attempt(`${compute}`, () => [compute()]) ?? ["[lazy value failed]"])[0];
  hook.lazies ??= new WeakSet();
  hook.lazies.add(deferred);
  hook.steps[STEP.lazy] = resolveLazies;
  return deferred as unknown as Lazy;
}
