import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";
import { usePanel } from "../context.js";
import { Splitter } from "../controls/splitter.js";
import { useSize } from "../controls/use-size.js";
import { PatternsPane } from "./patterns-pane.js";

/** Below this width Patterns goes above the records. */
const SIDE_BY_SIDE_FROM = 720;

interface Props {
  /** Whether there is no log to show patterns of. */
  isEmpty: boolean;
  children: ComponentChildren;
}

/** Shares the records' room with Patterns, while that is open. */
export function WithPatterns({ isEmpty, children }: Props): VNode {
  const { panel } = usePanel();
  const ref = useRef<HTMLDivElement>(null);
  const isStacked = useSize(ref, "clientWidth").value < SIDE_BY_SIDE_FROM;
  const { showPatterns, patternsShare } = panel.preferences.value;
  return (
    <div class={`with-patterns ${isStacked ? "above" : ""}`} ref={ref}>
      {showPatterns && !isEmpty && (
        <>
          <PatternsPane key={panel.imported.value ?? "live"} share={patternsShare} />
          <Splitter
            label="Size of Patterns"
            isStacked={isStacked}
            share={patternsShare}
            onChange={(share) => panel.prefer({ patternsShare: share })}
          />
        </>
      )}
      {children}
    </div>
  );
}
