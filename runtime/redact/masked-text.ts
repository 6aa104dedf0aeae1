import { hook } from "../core/current-hook.js";
import type { DraftRecord } from "../core/hook.js";

/** A text as the `redact` calls in force would leave it, for text that goes elsewhere than into a record's arguments. */
export function maskedText(text: string): string {
  const draft = { args: [text], fields: {} } as unknown as DraftRecord;
  for (const step of hook.redactions ?? []) step(draft);
  return draft.args[0] as string;
}
