import type { VNode } from "preact";
import { shapeOf } from "../../../runtime/common/values/shape.js";
import { messageParts } from "../../../runtime/common/values/text.js";
import type { Values } from "../../../runtime/common/values/types.js";
import { formatCount } from "../../model/common/plural.js";
import { withoutEscapes } from "../../model/records/escapes.js";

export interface Lines {
  count: number;
  /** A limit cut the text, so it may have had more. */
  isCut: boolean;
}

/** The lines of a message's own text and of its errors' messages. Empty ones at either end do not count. */
export function countLines({ args }: Values): Lines {
  const texts = messageParts(args).map((part) => {
    if ("text" in part) return part.text;
    const { kind, text } = shapeOf(part.value);
    return kind === "string" || kind === "error" ? text : kind;
  });
  const breaks = withoutEscapes(texts.join(""))
    .trim()
    .match(/\r\n?|\n/g);
  const isCut = args.map(shapeOf).some(({ kind, more }) => kind === "string" && more > 0);
  return { count: (breaks?.length ?? 0) + 1, isCut };
}

export function LineCount({ count, isCut }: Lines): VNode | null {
  if (count < 2) return null;
  return (
    <span class="line-count" title="Expand the record to read its lines">
      {formatCount(count)}
      {isCut && "+"} lines
    </span>
  );
}
