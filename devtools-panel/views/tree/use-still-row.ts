import type { RefObject } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { TreeRow } from "../../model/tree/tree-rows.js";
import { TREE_ROW_HEIGHT } from "./use-virtual-rows.js";

interface PointerHandlers {
  onPointerMove(event: PointerEvent): void;
  onPointerLeave(): void;
}

/** When loggers appear above the one under the pointer, scrolls the tree so that it stays there. */
export function useStillRow(
  scroller: RefObject<HTMLElement | null>,
  rows: TreeRow[],
  search: string,
  onScroll: () => void,
): PointerHandlers {
  const pointerY = useRef<number | undefined>(undefined);
  const drawn = useRef({ rows, search });
  /** A short tree needs room below its last row to scroll into. */
  const setLeastHeight = (height: string): void => {
    const content = scroller.current?.firstElementChild as HTMLElement;
    content.style.minHeight = height;
  };

  useLayoutEffect(() => {
    const before = drawn.current;
    drawn.current = { rows, search };
    if (pointerY.current === undefined) return;
    if (before.search !== search) return setLeastHeight("");
    const element = scroller.current as HTMLElement;
    const y = pointerY.current - element.getBoundingClientRect().top + element.scrollTop;
    const index = Math.floor(y / TREE_ROW_HEIGHT);
    const pointed = before.rows[index]?.entry;
    const added = rows.findIndex(({ entry }) => entry === pointed) - index;
    if (!pointed || added <= 0) return;
    const scrollTop = element.scrollTop + added * TREE_ROW_HEIGHT;
    setLeastHeight(`calc(100% + ${scrollTop}px)`);
    element.scrollTop = scrollTop;
    onScroll();
  }, [rows, search]);

  return {
    onPointerMove({ clientY }) {
      pointerY.current = clientY;
    },
    onPointerLeave() {
      pointerY.current = undefined;
      setLeastHeight("");
    },
  };
}
