import { type Shape, shapeOf } from "../../../runtime/common/values/shape.js";
import { messageParts } from "../../../runtime/common/values/text.js";
import type { Snapshot, Values } from "../../../runtime/common/values/types.js";
import { formatCount } from "../../model/common/plural.js";

/** A piece of a row's text, and how it is drawn. */
export interface Run {
  text: string;
  kind: Shape["kind"] | "key" | "plain";
  /** From `%c`, and not yet made safe. */
  style?: string;
}

const PREVIEW = { depth: 2, characters: 160, string: 80 };
const MAX_PARTS = 200;

export function cutMark({ more }: Shape, unit: string): string {
  return `… ${formatCount(more)} more ${unit} cut`;
}

function shorten(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}

/** A value in brief, as the Console previews it. */
export function previewRuns(value: Snapshot, stringLimit = PREVIEW.string): Run[] {
  const runs: Run[] = [];
  let room = PREVIEW.characters;
  const add = (text: string, kind: Run["kind"] = "plain"): void => {
    runs.push({ text, kind });
    room -= text.length;
  };
  const write = (snapshot: Snapshot, depth: number): void => {
    const shape = shapeOf(snapshot);
    const { kind, children, more } = shape;
    const text = shorten(shape.text, depth ? PREVIEW.string : kind === "error" ? 1000 : stringLimit);
    if (!children || kind === "error") {
      add(kind === "string" ? `"${text}"` : text, kind);
      if (more && kind === "string") add(` ${cutMark(shape, "characters")}`, "cut");
      return;
    }
    const size = children.length + more;
    const showsSize = kind !== "object" && (!!text || !!more);
    if (text || showsSize) add(`${text}${showsSize ? `(${formatCount(size)})` : ""} `, "key");
    add(kind === "array" ? "[" : "{");
    let shown = 0;
    for (const [key, child] of depth < PREVIEW.depth ? children : []) {
      if (room <= 0) break;
      if (shown++) add(", ");
      if (kind === "map") write(key, depth + 1);
      if (kind === "map") add(" => ");
      if (kind === "object") add(`${shorten(`${key}`, PREVIEW.string)}: `, "key");
      write(child, depth + 1);
    }
    if (shown < size) add(shown ? ", …" : "…");
    add(kind === "array" ? "]" : "}");
  };
  write(value, 0);
  return runs;
}

/** A record's message and fields. Text is cut at `limit` characters in all. */
export function messageRuns({ args, fields }: Values, limit: number): Run[] {
  const runs: Run[] = [];
  let room = limit;
  for (const part of messageParts(args).slice(0, MAX_PARTS)) {
    const shape = "value" in part ? shapeOf(part.value) : undefined;
    const before = runs.length;
    if ("text" in part) runs.push({ text: shorten(part.text, room), kind: "plain", style: part.style });
    else if (shape?.kind !== "string") runs.push(...previewRuns(part.value, room));
    else
      runs.push(
        { text: shorten(shape.text, room), kind: "plain" },
        { text: cutMark(shape, "characters"), kind: "cut" },
      );
    for (const run of runs.slice(before)) room -= run.text.length;
    if (room <= 0) return runs;
  }
  if (fields !== undefined) runs.push({ text: " ", kind: "plain" }, ...previewRuns(fields));
  return runs;
}
