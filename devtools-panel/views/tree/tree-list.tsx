import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { removeRule } from "../../model/saved/edits.js";
import type { LoggerEntry } from "../../model/tree/logger-tree.js";
import type { TreeRow } from "../../model/tree/tree-rows.js";
import { usePanel } from "../context.js";
import { useSize } from "../controls/use-size.js";
import { toggleMute, toggleSolo } from "./logger-actions.js";
import { TreeItem } from "./tree-item.js";

const ROW_HEIGHT = 22;
/** Rows drawn beyond each edge, so that scrolling does not show a blank. */
const OVERSCAN = 6;
/** A tree up to this size is drawn whole, which is kinder to screen readers and to the browser's own search. */
const DRAWN_WHOLE = 60;

export function TreeList({ rows, search }: { rows: TreeRow[]; search: string }): VNode {
  const { panel } = usePanel();
  const ref = useRef<HTMLDivElement>(null);
  const height = useSize(ref, "clientHeight").value;
  const scrollTop = useSignal(0);
  const active = useSignal<LoggerEntry | undefined>(undefined);
  const activeIndex = Math.max(0, active.value ? rows.findIndex(({ entry }) => entry === active.value) : 0);

  const moveTo = (index: number): void => {
    const element = ref.current as HTMLElement;
    const clamped = Math.max(0, Math.min(rows.length - 1, index));
    const top = clamped * ROW_HEIGHT;
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + ROW_HEIGHT - height));
    scrollTop.value = element.scrollTop;
    active.value = rows[clamped]?.entry;
    if (panel.selectedLogger.value !== undefined) panel.selectedLogger.value = active.value?.name;
  };
  const toggleDetails = (entry: LoggerEntry): void => {
    active.value = entry;
    panel.selectedLogger.value = panel.selectedLogger.value === entry.name ? undefined : entry.name;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || event.ctrlKey || event.metaKey || event.altKey) return;
    const { entry, isOpen } = rows[activeIndex] as TreeRow;
    const { origin, name, parent } = entry;
    const page = Math.floor(height / ROW_HEIGHT);
    const actions: Partial<Record<string, () => unknown>> = {
      arrowdown: () => moveTo(activeIndex + 1),
      arrowup: () => moveTo(activeIndex - 1),
      pagedown: () => moveTo(activeIndex + page),
      pageup: () => moveTo(activeIndex - page),
      home: () => moveTo(0),
      end: () => moveTo(Infinity),
      arrowright: () => (isOpen ? moveTo(activeIndex + 1) : origin.tree.setOpen(entry, true)),
      arrowleft: () =>
        isOpen && !search ? origin.tree.setOpen(entry, false) : moveTo(rows.findIndex((row) => row.entry === parent)),
      enter: () => toggleDetails(entry),
      " ": () => toggleDetails(entry),
      m: () => toggleMute(origin, name),
      s: () => name && toggleSolo(origin, name),
      delete: () => origin.edit(removeRule(name)),
    };
    const action = actions[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    action();
  };

  const isWhole = rows.length <= DRAWN_WHOLE;
  const top = Math.min(scrollTop.value, Math.max(0, rows.length * ROW_HEIGHT - height));
  const first = isWhole ? 0 : Math.max(0, Math.floor(top / ROW_HEIGHT) - OVERSCAN);
  const end = isWhole ? rows.length : Math.ceil((top + height) / ROW_HEIGHT) + OVERSCAN;
  return (
    <div
      class="tree"
      role="tree"
      aria-label="Loggers"
      aria-activedescendant={activeIndex >= first && activeIndex < end ? `logger-${activeIndex}` : undefined}
      tabIndex={0}
      ref={ref}
      onKeyDown={onKeyDown}
      onScroll={(event) => {
        scrollTop.value = event.currentTarget.scrollTop;
      }}
    >
      <div style={{ height: `${rows.length * ROW_HEIGHT}px`, paddingTop: `${first * ROW_HEIGHT}px` }}>
        {rows.slice(first, end).map((row, i) => (
          <TreeItem
            key={row.entry.name}
            id={`logger-${first + i}`}
            row={row}
            search={search}
            isActive={first + i === activeIndex}
            onSelect={toggleDetails}
          />
        ))}
      </div>
    </div>
  );
}
