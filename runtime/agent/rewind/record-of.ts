import { inheritConsoleFacts } from "../../api/console-calls.js";
import { countLive } from "../../common/values/leading-text.js";
import type { DraftRecord, Hook, KeptCall } from "../../core/hook.js";

const NOT_RUN = "[lazy value not run]";

/** The record that a kept call would have made, but that none of the app's lazy values is run for it. */
export function recordOf(hook: Hook, { record: call, moment }: KeptCall): DraftRecord {
  const { time, name, level, site, args, fields, leading = countLive(args), isLate } = call;
  const unrun = (value: unknown): unknown => (typeof value === "function" && hook.lazies?.has(value) ? NOT_RUN : value);
  const shared = [moment, ...[...moment.scopes].reverse()].map((layer) => layer.fields);
  const allFields = Object.entries(Object.assign({}, ...shared, fields)).map(([key, value]) => [key, unrun(value)]);
  const values = { args: args.map(unrun), fields: Object.fromEntries(allFields) };
  const record = { time, name, level, site, leading, isLate, ...values } as unknown as DraftRecord;
  inheritConsoleFacts(hook, record, fields, moment.groups);
  // A secret stays one if its `redact` call was undone since, or came only later.
  for (const step of new Set([...(moment.redactions ?? []), ...(hook.redactions ?? [])])) step?.(record);
  return record;
}
