import { hook } from "../core/current-hook.js";
import { type DraftRecord, STEP } from "../core/hook.js";

function addSharedFields(record: DraftRecord): void {
  for (const { fields } of [...hook.scopes, hook]) if (fields) record.fields = { ...fields, ...record.fields };
}

/** From now on, records get the fields of `configure` and of open scopes, under those of `with`. */
export function enableSharedFields(): void {
  hook.steps[STEP.fields] = addSharedFields;
}
