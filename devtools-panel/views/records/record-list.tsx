import { ArrowDown, ArrowUp } from "lucide-preact";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { dependOn } from "../../model/common/depend-on.js";
import { plural } from "../../model/common/plural.js";
import { rowAsText } from "../../model/files/log-export.js";
import type { Matches } from "../../model/records/matches.js";
import { type Context, usePanel } from "../context.js";
import { isMenuKey, menuAt } from "../controls/menu.js";
import { useSize } from "../controls/use-size.js";
import { copy } from "../transfer.js";
import { ROW_HEIGHT } from "./geometry.js";
import { type Layout, ListState } from "./list-state.js";
import { NoRecords } from "./no-records.js";
import { MarkerLine, RecordLine } from "./record-line.js";
import { recordMenu } from "./record-menu.js";

export function RecordList(): VNode {
  const context = usePanel();
  const { panel } = context;
  const ref = useRef<HTMLDivElement>(null);
  const viewport = useSize(ref, "clientHeight").value;
  const state = useMemo(() => new ListState(), []);
  const generation = useRef(0);
  const view = panel.view.value;
  const stored = panel.store.value.rows;
  dependOn(view.revision, state.revision);
  useLayoutEffect(() => {
    context.list.value = state;
    return () => {
      if (context.list.peek() === state) context.list.value = undefined;
    };
  }, [context, state]);

  // The scroll event comes one paint late, and by then following the tail would have undone the scroll.
  if (ref.current) state.readScroll(ref.current);
  state.forgetBefore(stored[0]);
  if (generation.current !== view.generation.value) {
    generation.current = view.generation.value;
    const { selected } = state;
    state.restart(!!selected && (!!selected.marker || view.test(selected)), stored.at(-1));
  }
  const { rows } = view.matches;
  const layout = state.layOut(view.matches, viewport);
  useLayoutEffect(() => state.scrollElement(ref.current as HTMLElement, layout));

  const selection = state.selected;
  const selected = selection && (selection.marker || view.test(selection)) ? state.geometry.indexOf(selection) : -1;
  const { showDeltas } = panel.preferences.value;
  const { unseen, pushedOut } = state;
  return (
    <div class="records-pane">
      {/* biome-ignore lint/a11y/useSemanticElements: a table cannot be virtualised this way */}
      <div
        class="records code"
        role="grid"
        aria-label="Records"
        aria-rowcount={rows.length}
        aria-activedescendant={
          selected >= layout.first && selected < layout.end ? `record-${rows[selected]?.id}` : undefined
        }
        tabIndex={0}
        ref={ref}
        onScroll={(event) => state.readScroll(event.currentTarget) && state.changed()}
        onKeyDown={(event) => onKey(event, context, state, selected)}
      >
        <div class="records-space" style={{ height: `${layout.scrollHeight}px` }}>
          <div style={{ transform: `translateY(${layout.shift}px)` }}>
            {drawLines(view.matches, layout, { state, selected, showDeltas })}
          </div>
        </div>
      </div>
      {!rows.length && !view.isSearching && <NoRecords isHidden={view.hidden > 0} />}
      {pushedOut > 0 && (
        <button type="button" class="button primary to-tail" onClick={() => state.fillRoom()}>
          <ArrowUp size={13} aria-hidden="true" />
          {plural(pushedOut, "row")} above
        </button>
      )}
      {!state.isFollowing && !pushedOut && (unseen > 0 || layout.end < rows.length) && (
        <button type="button" class="button primary to-tail" onClick={() => state.follow()}>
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
  return rows.slice(first, end).map((row, i) => {
    const index = first + i;
    const shared = { index, state, isSelected: index === selected };
    if (row.marker) return <MarkerLine key={row.id} {...shared} row={row} />;
    return (
      <RecordLine
        key={row.id}
        {...shared}
        row={row}
        count={counts[index] as number}
        delta={showDeltas ? row.time - (rows[index - 1] ?? row).time : undefined}
        expansion={state.expanded.get(row)}
      />
    );
  });
}

function onKey(event: KeyboardEvent, context: Context, state: ListState, selected: number): void {
  const list = event.currentTarget as HTMLElement;
  if (event.target !== list) return;
  const { rows } = state.geometry;
  const row = rows[selected];
  const record = row?.marker ? undefined : row;
  const page = Math.floor(list.clientHeight / ROW_HEIGHT);
  const move = (by: number): void => state.select(selected < 0 ? state.lastInView : selected + by);
  const toggle = record && ((): void => state.setExpanded(record, !state.expanded.has(record)));
  const actions: Partial<Record<string, (() => void) | false>> = {
    ArrowDown: () => move(1),
    ArrowUp: () => move(-1),
    PageDown: () => move(page),
    PageUp: () => move(-page),
    Home: () => state.select(0),
    End: () => {
      state.select(Infinity);
      state.follow();
    },
    ArrowRight: record && (() => state.setExpanded(record, true)),
    ArrowLeft: record && (() => state.setExpanded(record, false)),
    Enter: toggle,
    " ": toggle,
    Escape: row && (() => state.deselect()),
    c:
      (event.ctrlKey || event.metaKey) &&
      !getSelection()?.toString() &&
      record &&
      (() => copy(context, rowAsText(record), "the record")),
    menu:
      record &&
      (() => {
        const line = list.querySelector(`#record-${record.id} .message`) ?? list;
        context.menu.value = menuAt(line, "Record", recordMenu(context, record));
      }),
  };
  const action = actions[isMenuKey(event) ? "menu" : event.key];
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  action();
}
