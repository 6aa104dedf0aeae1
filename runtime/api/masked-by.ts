import type { DraftRecord, Hook } from "../core/hook.js";

/** A text as a tree's `redact` calls would leave it. */
export function maskedBy({ redactions = [] }: Hook, text: string): string {
  const draft = { args: [text], fields: {} } as unknown as DraftRecord;
  for (const step of redactions) step(draft);
  return draft.args[0] as string;
}
