import { addConsoleFacts, inheritConsoleFacts } from "../../api/console-calls.js";
import { countLive } from "../../common/values/leading-text.js";
import type { DraftRecord, Hook, KeptCall } from "../../core/hook.js";

const NOT_RUN = "[lazy value not run]";
const UNREADABLE = "[Unreadable]";

/** The record that a kept call would have made, but that none of the app's lazy values is run for it. */
export function recordOf(hook: Hook, { record: call, moment }: KeptCall): DraftRecord {
  const { time, name, level, site, args, fields, leading = countLive(args), isLate } = call;
  const unrun = (value: unknown): unknown => (typeof value === "function" && hook.lazies?.has(value) ? NOT_RUN : value);
  const shared = [moment, ...[...moment.scopes].reverse()].map((layer) => layer.fields);
  const values = { args: args.map(unrun), fields: merge([...shared, fields], unrun) };
  const record = { time, name, level, site, leading, isLate, ...values } as unknown as DraftRecord;
  inheritConsoleFacts(hook, record, fields, moment.groups);
  // A worker's first calls have been through the steps, which may have replaced their fields.
  const facts = hook.consoleFacts?.get(call);
  if (facts) addConsoleFacts(hook, record, facts);
  // A secret stays one if its `redact` call was undone since, or came only later.
  for (const step of new Set([...(moment.redactions ?? []), ...(hook.redactions ?? [])])) step?.(record);
  return record;
}

/** An adapter may pass the app's own object as the fields, so their getters are copied and not run. */
function merge(layers: (object | undefined)[], replace: (value: unknown) => unknown): object {
  const merged = {};
  const put = (key: string, property: PropertyDescriptor): void => {
    const given = property.get ? { get: property.get } : { value: replace(property.value) };
    Object.defineProperty(merged, key, { ...given, enumerable: true, configurable: true });
  };
  for (const layer of layers) {
    try {
      for (const key of Object.keys(layer ?? {})) put(key, Object.getOwnPropertyDescriptor(layer, key) ?? {});
    } catch {
      put("…", { value: UNREADABLE });
    }
  }
  return merged;
}
