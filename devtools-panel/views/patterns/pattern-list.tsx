// biome-ignore-all lint/a11y/useSemanticElements: a table cannot be virtualised this way
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid has the focus

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Pattern } from "../../model/shapes/tallies.js";
import { usePanel } from "../context.js";
import { useVirtualRows } from "../tree/use-virtual-rows.js";
import { hidePattern, toggleAlone, togglePatternMute } from "./actions.js";
import { PatternRow } from "./pattern-row.js";

const ROW_HEIGHT = 36;
const rowId = (index: number): string => `pattern-${index}`;

interface Props {
  patterns: Pattern[];
  emptyText: string;
  /** Says whether the pointer or the keyboard is in the list, so that its rows must stay where they are. */
  onHold(isHeld: boolean): void;
}

/** The focus stays on the list, and the keys act on its active row. */
export function PatternList({ patterns, emptyText, onHold }: Props): VNode {
  const context = usePanel();
  const ref = useRef<HTMLDivElement>(null);
  const rows = useVirtualRows(ref, patterns.length, ROW_HEIGHT);
  const { first, end, rowsPerPage } = rows;

  const inUse = useRef({ pointer: false, keys: false });
  const use = (change: Partial<typeof inUse.current>): void => {
    const { pointer, keys } = Object.assign(inUse.current, change);
    onHold(pointer || keys);
  };

  const active = useSignal<{ key?: string | undefined; index: number }>({ index: 0 });
  const found = patterns.findIndex(({ key }) => key === active.value.key);
  // When the active row is hidden, the next takes its place.
  const activeIndex = found < 0 ? Math.min(active.value.index, patterns.length - 1) : found;
  const moveTo = (wanted: number): void => {
    const index = Math.max(0, Math.min(patterns.length - 1, wanted));
    rows.scrollToRow(index);
    active.value = { key: patterns[index]?.key, index };
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const pattern = patterns[activeIndex];
    if (!pattern || event.ctrlKey || event.metaKey || event.altKey) return;
    const acting = (act: typeof hidePattern) => (): void => {
      active.value = { key: pattern.key, index: activeIndex };
      act(context, pattern);
    };
    const actions: Partial<Record<string, () => void>> = {
      arrowdown: () => moveTo(activeIndex + 1),
      arrowup: () => moveTo(activeIndex - 1),
      pagedown: () => moveTo(activeIndex + rowsPerPage),
      pageup: () => moveTo(activeIndex - rowsPerPage),
      home: () => moveTo(0),
      end: () => moveTo(patterns.length - 1),
      m: acting(togglePatternMute),
      h: acting(hidePattern),
      s: acting(toggleAlone),
      ...(event.target === event.currentTarget && { enter: acting(toggleAlone) }),
    };
    const action = actions[event.key.toLowerCase()];
    if (!action) return;
    event.preventDefault();
    // A row's button loses the focus when its row goes.
    ref.current?.focus();
    use({ keys: true });
    action();
  };

  return (
    <div
      class="patterns"
      role="grid"
      aria-label="Patterns"
      aria-rowcount={Math.max(1, patterns.length)}
      aria-activedescendant={activeIndex >= first && activeIndex < end ? rowId(activeIndex) : undefined}
      tabIndex={0}
      ref={ref}
      onKeyDown={onKeyDown}
      onScroll={rows.onScroll}
      onPointerEnter={() => use({ pointer: true })}
      onPointerLeave={() => use({ pointer: false })}
      onPointerDown={() => use({ keys: false })}
      onFocusIn={({ target }) => use({ keys: (target as Element).matches(":focus-visible") })}
      onFocusOut={({ relatedTarget }) => ref.current?.contains(relatedTarget as Node) || use({ keys: false })}
    >
      <div role="rowgroup" style={patterns.length ? rows.contentStyle : undefined}>
        {patterns.slice(first, end).map((pattern, i) => (
          <PatternRow
            key={pattern.key}
            id={rowId(first + i)}
            index={first + i}
            pattern={pattern}
            isActive={first + i === activeIndex}
            onActivate={() => {
              ref.current?.focus();
              active.value = { key: pattern.key, index: first + i };
            }}
          />
        ))}
        {!patterns.length && (
          <div role="row">
            <div class="nothing" role="gridcell">
              {emptyText}
            </div>
          </div>
        )}
      </div>
    </div>
  );
}
