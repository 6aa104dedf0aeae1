import type { ComponentChild, VNode } from "preact";
import { escapeCharacter } from "../../../runtime/common/escape.js";
import type { Query } from "../../model/query/compile.js";
import { splitMatches } from "../../model/query/highlight.js";
import { usePanel } from "../context.js";
import { AddressLink } from "./address-link.js";
import type { Run } from "./runs.js";
import { safeStyle } from "./safe-style.js";
import { type Segment, segmentsOf } from "./segments.js";

/** Those that a font has no glyph for. */
const CONTROL = /((?![\t\n\r])\p{Cc})/u;

export function Highlighted({ text, highlights }: { text: string; highlights: Query["highlights"] }): VNode {
  return <>{splitMatches(text, highlights).map((run, i) => (i % 2 ? <mark key={i}>{run}</mark> : run))}</>;
}

interface Props {
  runs: Run[];
  /** How the addresses in the text can be opened. Without it they are not links. */
  links?: "pointer" | "pointer and keyboard";
}

/** Text from the page, coloured by kind, with the query's matches marked. */
export function RunList({ runs, links }: Props): VNode {
  const { highlights } = usePanel().panel.filter.query.value;
  return (
    <>
      {segmentsOf(runs, highlights, !!links).map(({ address, segments }, i) =>
        address ? (
          <AddressLink key={i} address={address} isTabStop={links === "pointer and keyboard"}>
            {/* A `%c` style could make part of the address invisible. */}
            {segments.map((segment, i) => draw({ ...segment, kind: "plain", style: "" }, i))}
          </AddressLink>
        ) : (
          segments.map(draw)
        ),
      )}
    </>
  );
}

function draw({ text, kind, style, paint, isMatch }: Segment, key: number): ComponentChild {
  const shown = CONTROL.test(text) ? text.split(CONTROL).map(spellControl) : text;
  const content = isMatch ? <mark key={key}>{shown}</mark> : shown;
  if (kind === "plain" && !style && !paint) return content;
  return (
    <span key={key} class={`is-${kind}`} style={{ ...(style && safeStyle(style)), ...paint }}>
      {content}
    </span>
  );
}

function spellControl(piece: string, index: number): ComponentChild {
  if (index % 2 === 0) return piece;
  return (
    <span key={index} class="is-key">
      {escapeCharacter(piece)}
    </span>
  );
}
