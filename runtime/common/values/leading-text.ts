// A call's leading text is what message rules match: its arguments up to the first object, after substitutions. An
// error in first place gives its message. The page takes it from the live arguments, and the panel from their snapshots.

import { MAX_MATCHED_LENGTH } from "../rules/shape.js";
import { shapeOf } from "./shape.js";
import { messageText } from "./text.js";
import type { Snapshot, Values } from "./types.js";
import { isPrimitive } from "./value.js";

/** The primitives that JSON cannot always hold as they are. */
const PRIMITIVE_TAGS: unknown[] = ["string", "number", "undefined", "bigint", "symbol"];

/** The live arguments that make the leading text. It reads nothing of any object but an error's message. */
export function liveLeadingArgs(args: readonly unknown[]): readonly unknown[] {
  try {
    if (args[0] instanceof Error) return [args[0].message];
  } catch {
    // A revoked proxy, or a getter that throws.
  }
  const leading: unknown[] = [];
  for (const arg of args) {
    if (Object(arg) === arg) break;
    leading.push(arg);
  }
  return leading;
}

/** Call it before replacing a record's arguments, which may turn an object into text. */
export function noteLeading(record: { args: readonly unknown[]; leading?: number }): void {
  record.leading ??= countLive(record.args);
}

/** How many live arguments make the leading text. It reads no message, so that it can run on every record. */
export function countLive(args: readonly unknown[]): number {
  const end = args.findIndex((arg) => !isPrimitive(arg));
  try {
    return end < 0 ? args.length : end || Number(args[0] instanceof Error);
  } catch {
    return 0;
  }
}

/** How many arguments seem to make the leading text, going by their snapshots alone. */
export function countLeading(args: readonly Snapshot[]): number {
  // Not `shapeOf`, which lists an object's members. This runs in the page, for every record.
  const tagOf = (arg: Snapshot | undefined): unknown => (arg as { $type?: unknown }).$type;
  const end = args.findIndex((arg) => !isPrimitive(arg) && !PRIMITIVE_TAGS.includes(tagOf(arg)));
  if (end === 0 && tagOf(args[0]) === "error") return 1;
  return end < 0 ? args.length : end;
}

/** The snapshots that make the leading text. */
export function leadingArgs({ args, leading }: Values): Snapshot[] {
  const kept = args.slice(0, Math.min(countLeading(args), typeof leading === "number" ? leading : Infinity));
  const [first] = kept;
  if (shapeOf(first).kind !== "error") return kept;
  const { message } = first as { message?: unknown };
  return [typeof message === "string" ? message : ""];
}

/** What the page matched its message rules against, but for what redaction has masked since. */
export function leadingText(values: Values): string {
  return matchedPart(messageText(leadingArgs(values).map(asCorePrints)));
}

/** The core's reader puts no `n` after a bigint, and no sign before a zero. */
function asCorePrints(arg: Snapshot): Snapshot {
  const { kind, text } = shapeOf(arg);
  if (kind === "bigint") return { $type: "number", text: text.slice(0, -1) };
  return kind === "number" && text === "-0" ? 0 : arg;
}

/** The start of a text, without its colour codes. */
export function matchedPart(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: a colour code starts with the escape character
  return text.slice(0, MAX_MATCHED_LENGTH).replace(/\x1b\[[\d;]*m/g, "");
}
