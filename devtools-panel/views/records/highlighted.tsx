import type { VNode } from "preact";
import type { Query } from "../../model/query/compile.js";
import { splitMatches } from "../../model/query/highlight.js";
import { usePanel } from "../context.js";
import type { Run } from "./runs.js";
import { safeStyle } from "./safe-style.js";

export function Highlighted({ text, highlights }: { text: string; highlights: Query["highlights"] }): VNode {
  return <>{splitMatches(text, highlights).map((run, i) => (i % 2 ? <mark key={i}>{run}</mark> : run))}</>;
}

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
