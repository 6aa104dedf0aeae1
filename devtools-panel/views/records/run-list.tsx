import type { VNode } from "preact";
import { usePanel } from "../context.js";
import { Highlighted } from "./highlighted.js";
import type { Run } from "./runs.js";
import { safeStyle } from "./safe-style.js";

/** Text from the page, coloured by kind, with the query's matches marked. */
export function RunList({ runs }: { runs: Run[] }): VNode {
  const { highlights } = usePanel().panel.filter.query.value;
  return (
    <>
      {runs.map(({ text, kind, style }, i) => {
        const content = highlights.length ? <Highlighted text={text} highlights={highlights} /> : text;
        if (kind === "plain" && !style) return content;
        return (
          <span key={i} class={`is-${kind}`} style={style ? safeStyle(style) : undefined}>
            {content}
          </span>
        );
      })}
    </>
  );
}
