import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { LoggerEntry } from "../../model/origin/logger-tree.js";
import { removeRule } from "../../model/saved/edits.js";
import { toggleMute, toggleSolo } from "../../model/tree/mute.js";
import type { TreeRow } from "../../model/tree/tree-rows.js";
import { usePanel } from "../context.js";
import { TreeItem } from "./tree-item.js";
import { useStillRow } from "./use-still-row.js";
import { useVirtualRows } from "./use-virtual-rows.js";

const rowId = (index: number): string => `logger-${index}`;

/** The rows of the logger tree. The focus stays on the list, and the keys act on its active row. */
export function TreeList({ rows, search }: { rows: TreeRow[]; search: string }): VNode {
  const { panel } = usePanel();
  const ref = useRef<HTMLDivElement>(null);
  const { first, end, rowsPerPage, contentStyle, onScroll, scrollToRow } = useVirtualRows(ref, rows.length);
  const pointer = useStillRow(ref, rows, search, onScroll);
  const active = useSignal<LoggerEntry | undefined>(undefined);
  const indexOf = (entry: LoggerEntry | undefined): number => rows.findIndex((row) => row.entry === entry);
  const activeIndex = active.value ? Math.max(0, indexOf(active.value)) : 0;
  const isActiveDrawn = activeIndex >= first && activeIndex < end;

  const moveTo = (wanted: number): void => {
    const index = Math.max(0, Math.min(rows.length - 1, wanted));
    scrollToRow(index);
    active.value = rows[index]?.entry;
    const areDetailsOpen = panel.selectedLogger.value !== undefined;
    if (areDetailsOpen) panel.selectedLogger.value = active.value?.name;
  };
  const toggleDetails = (entry: LoggerEntry): void => {
    active.value = entry;
    panel.selectedLogger.value = panel.selectedLogger.value === entry.name ? undefined : entry.name;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== event.currentTarget || event.ctrlKey || event.metaKey || event.altKey) return;
    const { entry, isOpen } = rows[activeIndex] as TreeRow;
    const { name, parent } = entry;
    const origin = panel.originOf(entry);
    const actions: Partial<Record<string, () => unknown>> = {
      arrowdown: () => moveTo(activeIndex + 1),
      arrowup: () => moveTo(activeIndex - 1),
      pagedown: () => moveTo(activeIndex + rowsPerPage),
      pageup: () => moveTo(activeIndex - rowsPerPage),
      home: () => moveTo(0),
      end: () => moveTo(rows.length - 1),
      arrowright: () => (isOpen ? moveTo(activeIndex + 1) : origin.tree.setOpen(entry, true)),
      arrowleft: () => (isOpen && !search ? origin.tree.setOpen(entry, false) : moveTo(indexOf(parent))),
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

  return (
    <div
      class="tree"
      role="tree"
      aria-label="Loggers"
      aria-activedescendant={isActiveDrawn ? rowId(activeIndex) : undefined}
      tabIndex={0}
      ref={ref}
      onKeyDown={onKeyDown}
      onScroll={onScroll}
      {...pointer}
    >
      <div style={contentStyle}>
        {rows.slice(first, end).map((row, i) => (
          <TreeItem
            key={row.entry.name}
            id={rowId(first + i)}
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
