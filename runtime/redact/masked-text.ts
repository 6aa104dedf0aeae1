import { maskedBy } from "../api/masked-by.js";
import { hook } from "../core/current-hook.js";

/** A text as the `redact` calls in force would leave it, for text that goes elsewhere than into a record's arguments. */
export function maskedText(text: string): string {
  return maskedBy(hook, text);
}
