import { type Shape, shapeOf } from "../../../runtime/common/values/shape.js";
import { messageParts, type Part } from "../../../runtime/common/values/text.js";
import type { Snapshot, Values } from "../../../runtime/common/values/types.js";
import { formatCount } from "../../model/common/plural.js";
import { withoutEscapes } from "../../model/records/escapes.js";
import { type Paint, Painter } from "./ansi.js";

/** A piece of a row's text, and how it is drawn. */
export interface Run {
  text: string;
  kind: Shape["kind"] | "key" | "plain";
  /** From `%c`, and not yet made safe. */
  style?: string;
  /** From ANSI colour codes. */
  paint?: Paint | undefined;
}

const PREVIEW = { depth: 2, characters: 160, string: 80, error: 1000 };
const MAX_PARTS = 200;

export function cutMark({ more }: Shape, unit: string): string {
  return `… ${formatCount(more)} more ${unit} cut`;
}

function shorten(text: string, limit: number): string {
  return text.length > limit ? `${text.slice(0, limit)}…` : text;
}

/** A run cut where its colours change, with at most `limit` characters. Escape sequences take none of those. */
function painted(run: Run, limit: number, painter = new Painter()): Run[] {
  const runs: Run[] = [];
  let room = limit;
  for (const { text, paint } of painter.read(run.text)) {
    runs.push({ ...run, text: shorten(text, room), paint });
    room -= text.length;
    if (room < 0) break;
  }
  return runs;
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
    const limit = depth ? PREVIEW.string : Math.max(stringLimit, kind === "error" ? PREVIEW.error : 0);
    const text = shorten(withoutEscapes(shape.text), limit);
    if (!children || kind === "error") {
      const quote = kind === "string" ? '"' : "";
      if (shape.text.includes("\x1b")) {
        add(quote, kind);
        for (const run of painted({ text: shape.text, kind }, limit)) runs.push(run);
        room -= text.length;
        add(quote, kind);
      } else add(quote + text + quote, kind);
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
      if (kind === "object") add(`${shorten(withoutEscapes(`${key}`), PREVIEW.string)}: `, "key");
      write(child, depth + 1);
    }
    if (shown < size) add(shown ? ", …" : "…");
    add(kind === "array" ? "]" : "}");
  };
  write(value, 0);
  return runs;
}

/** Text of one style becomes one part, since a colour code can be put together by a format string. */
function joinTexts(parts: Part[]): Part[] {
  const joined: Part[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    if (last && "text" in last && "text" in part && last.style === part.style) last.text += part.text;
    else joined.push({ ...part });
  }
  return joined;
}

/** A record's message and fields. Text is cut at `limit` characters in all. */
export function messageRuns({ args, fields }: Values, limit: number): Run[] {
  const runs: Run[] = [];
  const painter = new Painter();
  let room = limit;
  const runsOf = (part: Part): Run[] => {
    if ("text" in part) return painted({ text: part.text, kind: "plain", style: part.style }, room, painter);
    const shape = shapeOf(part.value);
    if (shape.kind !== "string") return previewRuns(part.value, room);
    const mark: Run = { text: cutMark(shape, "characters"), kind: "cut" };
    return [...painted({ text: shape.text, kind: "plain" }, room, painter), mark];
  };
  let partsLeft = MAX_PARTS;
  for (const part of joinTexts(messageParts(args))) {
    if (room <= 0 || !partsLeft--) {
      return runs.at(-1)?.text.endsWith("…") ? runs : [...runs, { text: "…", kind: "plain" }];
    }
    for (const run of runsOf(part)) {
      runs.push(run);
      room -= run.text.length;
    }
  }
  if (fields !== undefined && room >= 0) runs.push({ text: " ", kind: "plain" }, ...previewRuns(fields));
  return runs;
}
