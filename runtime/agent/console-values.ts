import { maskedBy } from "../api/masked-by.js";
import type { ConsoleFacts } from "../common/values/console-facts.js";
import type { Reading } from "../common/values/read.js";
import { snapshotValues } from "../common/values/snapshot.js";
import type { Values } from "../common/values/types.js";
import { CUT, isPrimitive, unwrap, type Value } from "../common/values/value.js";
import type { DraftRecord, Hook } from "../core/hook.js";

const MAX_CHOSEN_COLUMNS = 100;
const MAX_COLUMN_NAME = 1000;

/** A record's finished reading as JSON data, with what the console knows of the call. */
export function snapshotCall(hook: Hook, record: DraftRecord, reading: Reading): Values {
  const known = hook.consoleFacts?.get(record);
  if (isOfOldCapture(hook, record)) return { ...snapshotValues(reading), oldCapture: true };
  if (!known) return snapshotValues(reading);
  const facts = { ...known };
  // `redact` also covers the records that were made before it was called.
  if (facts.stack) facts.stack = maskedBy(hook, facts.stack);
  if (facts.method === "table") {
    const data = unwrap(reading.args[0]);
    // As in the Console, anything but a collection is logged as it is.
    if (isPrimitive(data) || !("items" in data) || data.error) facts.method = undefined;
    else Object.assign(facts, chosenColumns(reading.args.splice(1)[0]));
  }
  return { ...snapshotValues(reading), console: facts };
}

/** Every release's capture puts this handler on `console`. */
function isOfOldCapture({ groupCount, nodes }: Hook, { name }: DraftRecord): boolean {
  if (groupCount !== undefined || !name.startsWith("console.")) return false;
  return !!nodes.get("console")?.handlers.some((handler) => handler.name === "console");
}

/** Taken before the snapshot, in which a large table would leave no room for them. */
function chosenColumns(given: Value): ConsoleFacts {
  const list = unwrap(given);
  if (typeof list === "string") return { columns: [list.slice(0, MAX_COLUMN_NAME)] };
  if (list === CUT) return { cut: true };
  if (isPrimitive(list) || list.kind !== "array") return {};
  const columns = list.items
    .slice(0, MAX_CHOSEN_COLUMNS)
    .map(unwrap)
    .filter(isPrimitive)
    .map((name) => String(name).slice(0, MAX_COLUMN_NAME));
  const isCut = list.size > Math.min(list.items.length, MAX_CHOSEN_COLUMNS);
  return { ...(columns.length > 0 && { columns }), ...(isCut && { cut: true }) };
}
