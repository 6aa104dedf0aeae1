import { convert, layOut } from "./format-string.js";
import { type Shape, shapeOf } from "./shape.js";
import type { Snapshot } from "./types.js";

/** Deeper than any snapshot that Loggrove writes; a file or a page may hold anything. */
const MAX_DEPTH = 32;

/** A run of a message: literal text, or one argument. */
export type Part = { text: string; style: string } | { value: Snapshot; style: string };

/** A snapshot as text. Strings are quoted only inside other values, as in the Console. */
export function snapshotText(snapshot: Snapshot, depth = 0): string {
  if (typeof snapshot === "string") return depth ? `"${snapshot}"` : snapshot;
  if (depth > MAX_DEPTH) return "…";
  const shape = shapeOf(snapshot);
  const cut = shape.more ? `… ${shape.more} more` : "";
  if (!shape.children) return shape.kind === "string" ? snapshotText(shape.text, depth) + cut : shape.text;

  const entries = shape.children.map(([key, value]) => keyText(shape, key, depth) + snapshotText(value, depth + 1));
  if (cut) entries.push(cut);
  if (shape.kind === "error" && !entries.length) return shape.text;
  const body = shape.kind === "array" ? `[${entries.join(", ")}]` : `{${entries.join(", ")}}`;
  return shape.text ? `${shape.text} ${body}` : body;
}

function keyText({ kind }: Shape, key: Snapshot, depth: number): string {
  if (kind === "map") return `${snapshotText(key, depth + 1)} => `;
  return kind === "array" || kind === "set" ? "" : `${key}: `;
}

/** Splits arguments into runs as `console.log` would, with its `%s %d %i %f %o %O %c` substitutions. */
export function messageParts(args: readonly Snapshot[]): Part[] {
  const parts: Part[] = [];
  let style = "";
  for (const piece of layOut(args, (value, specifier) => ({ value, specifier }))) {
    if (typeof piece === "string") {
      if (piece) parts.push({ text: piece, style });
      continue;
    }
    const { value, specifier } = piece;
    if (!specifier) {
      // A style ends with the format string, before the space that follows it.
      style = "";
      Object.assign(parts.at(-1) ?? {}, { style });
    }
    if (specifier === "%c") style = snapshotText(value);
    else if (typeof value !== "string" && !/[dif]/.test(specifier ?? "")) parts.push({ value, style });
    else parts.push({ text: convert(snapshotText(value), specifier), style });
  }
  return parts;
}

export function messageText(args: readonly Snapshot[]): string {
  return messageParts(args)
    .map((part) => ("text" in part ? part.text : snapshotText(part.value)))
    .join("");
}
