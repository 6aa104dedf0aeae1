import type { VNode } from "preact";
import type { Query } from "../../model/query/compile.js";
import { splitMatches } from "../../model/query/highlight.js";

export function Highlighted({ text, highlights }: { text: string; highlights: Query["highlights"] }): VNode {
  return <>{splitMatches(text, highlights).map((run, i) => (i % 2 ? <mark key={i}>{run}</mark> : run))}</>;
}
