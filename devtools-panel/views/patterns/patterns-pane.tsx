import { useSignal } from "@preact/signals";
import { X } from "lucide-preact";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { formatCount, plural } from "../../model/common/plural.js";
import { inHeldOrder } from "../../model/shapes/held-order.js";
import { type PatternList as List, Patterns } from "../../model/shapes/patterns.js";
import { MAX_PATTERNS } from "../../model/shapes/tallies.js";
import { usePanel } from "../context.js";
import { IconButton } from "../controls/icon-button.js";
import { PatternList } from "./pattern-list.js";

/** The records on show, grouped by logger and shape. Nothing is counted or kept once it is closed. */
export function PatternsPane({ share }: { share: number }): VNode {
  const { panel } = usePanel();
  const ref = useRef<HTMLDivElement>(null);
  const model = useMemo(() => new Patterns(panel.store.peek(), panel.view.peek()), [panel]);
  useLayoutEffect(() => model.start(), [model]);

  const isHeld = useSignal(false);
  const fresh = model.list.value;
  const shown = useRef(fresh);
  const list = useMemo(() => (isHeld.value ? inHeldOrder(shown.current, fresh) : fresh), [fresh, isHeld.value]);
  shown.current = list;

  const close = (): void => {
    ref.current?.closest(".panel")?.querySelector<HTMLElement>(".patterns-button")?.focus();
    panel.prefer({ showPatterns: false });
  };
  const isOutOfOrder = list.patterns.some(({ count }, i) => count > (list.patterns[i - 1]?.count ?? count));
  return (
    <div class="patterns-pane" ref={ref} style={{ flexBasis: `${share * 100}%` }}>
      <div class="toolbar">
        <h2>{plural(list.patterns.length, "pattern")}</h2>
        <span class="subtle clip grow">{noteOn(list, isOutOfOrder)}</span>
        <IconButton icon={X} label="Close Patterns" onClick={close} />
      </div>
      <PatternList
        patterns={list.patterns}
        emptyText={list.progress === undefined ? "There are no records on show to group." : "Counting…"}
        onHold={(held) => {
          isHeld.value = held;
        }}
      />
      {list.rest > 0 && (
        <p class="patterns-rest subtle" title={`The list holds the ${formatCount(MAX_PATTERNS)} noisiest patterns`}>
          and {plural(list.rest, "record")} in other patterns
        </p>
      )}
    </div>
  );
}

function noteOn({ progress, patterns }: List, isOutOfOrder: boolean): string {
  if (progress !== undefined) return `counting, ${Math.floor(progress * 100)}%`;
  if (isOutOfOrder) return "order held until you leave the list";
  return patterns.length > 1 ? "noisiest first" : "";
}
