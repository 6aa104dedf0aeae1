// What the console knows of a call is kept beside its record, on the hook, where no handler comes across it.

import type { ConsoleFacts } from "../common/values/console-facts.js";
import type { Hook } from "../core/hook.js";

/** Adds to what is known of a record, or of the call that was dispatched with this `fields` object. */
export function addConsoleFacts(hook: Hook, key: object, facts: ConsoleFacts): void {
  hook.consoleFacts ??= new WeakMap();
  hook.consoleFacts.set(key, { ...hook.consoleFacts.get(key), ...facts });
}

/** Gives a record the facts of its call. `fields` is the object that `dispatch` got, and `groups` the hook's at the time. */
export function inheritConsoleFacts(hook: Hook, record: object, fields: object, groups: Hook["groups"]): void {
  const facts = hook.consoleFacts?.get(fields);
  if (facts || groups) addConsoleFacts(hook, record, { ...facts, ...(groups && { groups }) });
}
