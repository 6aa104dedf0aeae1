import { ArrowDown, ArrowUp } from "lucide-preact";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { dependOn } from "../../model/common/depend-on.js";
import { plural } from "../../model/common/plural.js";
import type { Matches } from "../../model/records/matches.js";
import { usePanel } from "../context.js";
import { useSize } from "../controls/use-size.js";
import { countSelected } from "./fold-actions.js";
import { onListKey } from "./list-keys.js";
import { ListState } from "./list-state.js";
import { NoRecords } from "./no-records.js";
import { MarkerLine, RecordLine } from "./record-line.js";
import type { Layout } from "./scroll-position.js";
import { useRangeMouse } from "./use-range-mouse.js";
import { useWrappedHeights } from "./use-wrapped-heights.js";

export function RecordList(): VNode {
  const context = usePanel();
  const { panel } = context;
  const ref = useRef<HTMLDivElement>(null);
  const drawn = useRef<HTMLDivElement>(null);
  const viewport = useSize(ref, "clientHeight").value;
  const view = panel.view.value;
  const store = panel.store.value;
  const state = useMemo(() => new ListState(view, store), [view, store]);
  const generation = useRef(0);
  const stored = store.rows;
  useRangeMouse(ref, state);
  dependOn(view.revision, state.revision);
  useLayoutEffect(() => {
    context.list.value = state;
    return () => {
      if (context.list.peek() === state) context.list.value = undefined;
    };
  }, [context, state]);

  // The scroll event comes one paint late, and by then following the tail would have undone the scroll.
  if (ref.current) state.position.readScroll(ref.current);
  const { showDeltas, wrapLines } = panel.preferences.value;
  state.setWrapping(wrapLines);
  state.forgetBefore(stored[0]);
  if (generation.current !== view.generation.value) {
    generation.current = view.generation.value;
    state.restart();
  }
  const { shown, count: neighbourCount } = state.neighbours.addTo(view.matches, view.revision.value, state.log);
  const { rows } = shown;
  const layout = state.layOut(shown, viewport);
  const { selectedIndex: selected, span } = state;
  const selectedCount = span && countSelected(state, span);
  useLayoutEffect(() => {
    state.position.scrollElement(ref.current as HTMLElement, layout);
    state.selectedCount.value = selectedCount;
    state.neighbourCount.value = neighbourCount;
  });
  useWrappedHeights(drawn, state);

  const { unseen, pushedOut } = state.position;
  // These buttons go when they are pressed, and would take the focus with them.
  const focusList = (): void => ref.current?.focus({ preventScroll: true });
  return (
    <div class="records-pane">
      {/* biome-ignore lint/a11y/useSemanticElements: a table cannot be virtualised this way */}
      <div
        class={`records code ${wrapLines ? "wrapping" : ""}`}
        role="grid"
        aria-label="Records"
        aria-multiselectable="true"
        aria-rowcount={rows.length}
        aria-activedescendant={
          selected >= layout.first && selected < layout.end ? `record-${rows[selected]?.id}` : undefined
        }
        tabIndex={0}
        ref={ref}
        onScroll={(event) => state.position.readScroll(event.currentTarget) && state.changed()}
        onKeyDown={(event) => onListKey(event, context, state)}
      >
        <div class="records-space" style={{ height: `${layout.scrollHeight}px` }}>
          <div ref={drawn} style={{ transform: `translateY(${layout.shift}px)` }}>
            {drawLines(shown, layout, { state, selected, showDeltas })}
          </div>
        </div>
      </div>
      {!rows.length && !view.isSearching && <NoRecords isHidden={view.hidden > 0} />}
      {pushedOut > 0 && (
        <button
          type="button"
          class="button primary to-tail"
          onClick={() => {
            state.position.fillRoom();
            focusList();
          }}
        >
          <ArrowUp size={13} aria-hidden="true" />
          {plural(pushedOut, "row")} above
        </button>
      )}
      {!state.position.isFollowing && !pushedOut && (unseen > 0 || layout.end < rows.length) && (
        <button
          type="button"
          class="button primary to-tail"
          onClick={() => {
            state.position.follow();
            focusList();
          }}
        >
          <ArrowDown size={13} aria-hidden="true" />
          {unseen > 0 ? plural(unseen, "new record") : "Latest"}
        </button>
      )}
    </div>
  );
}

/**
 * Apart from the component, because Preact keeps some closures of earlier renders. One there that used the rows would
 * keep them all alive, through any new query or Clear.
 */
function drawLines(
  { rows, counts }: Matches,
  { first, end }: Layout,
  { state, selected, showDeltas }: { state: ListState; selected: number; showDeltas: boolean },
): VNode[] {
  const span = state.span ?? { first: selected, end: selected + 1 };
  const { extra, edges } = state.neighbours.around;
  return rows.slice(first, end).map((row, i) => {
    const index = first + i;
    const shared = {
      index,
      state,
      isSelected: index >= span.first && index < span.end,
      isCurrent: index === selected,
      edges: edges.get(row),
    };
    if (row.marker) return <MarkerLine key={row.id} {...shared} row={row} />;
    return (
      <RecordLine
        key={row.id}
        {...shared}
        row={row}
        isNeighbour={extra.has(row)}
        isWrapped={!!state.wrapped}
        count={counts[index] as number}
        delta={showDeltas ? row.time - (rows[index - 1] ?? row).time : undefined}
        expansion={state.expanded.get(row)}
      />
    );
  });
}
