import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Row } from "../../model/records/row.js";
import type { ListState } from "./list-state.js";

/** A press that moves less than this is a click. */
const DRAG_FROM_PX = 4;
/** Selecting a row's text may stray this far from the row. */
const STRAY_PX = 3;
/** The list scrolls while the pointer is this near its edge, or past it. */
const EDGE_PX = 12;
/** Pixels scrolled in a millisecond, for each pixel that the pointer is into the edge. */
const SPEED = 0.03;
const MAX_FRAME_MS = 100;

/** Selects a range with Shift+click, or by dragging across rows. A drag inside one row is left to select its text. */
export function useRangeMouse(ref: RefObject<HTMLElement | null>, state: ListState): void {
  useLayoutEffect(() => {
    const list = ref.current as HTMLElement;
    let press = new AbortController();
    let isRangePress = false;

    const onMouseDown = (event: MouseEvent): void => {
      press.abort();
      press = new AbortController();
      isRangePress = false;
      const target = event.target as Element;
      const line = target.closest<HTMLElement>(".record");
      if (event.button !== 0 || !line) return;
      const index = Number(line.getAttribute("aria-rowindex")) - 1;
      const row = state.geometry.rows[index];
      const isInDetails = !!target.closest(".details");
      if (!row || (isInDetails && (!event.shiftKey || row === state.selected))) return;
      const takeOver = (): void => {
        isRangePress = true;
        list.focus({ preventScroll: true });
        getSelection()?.removeAllRanges();
      };
      // A row's buttons come and go, so the focus stays with the list.
      if (event.shiftKey || target.closest("button")) {
        event.preventDefault();
        list.focus({ preventScroll: true });
      }
      if (event.shiftKey) {
        takeOver();
        state.extendTo(index, false);
      }
      followDrag(list, state, { event, line, row, takeOver }, press);
    };
    // The click that ends a range must not open a row or follow a link.
    const onClick = (event: MouseEvent): void => {
      if (!isRangePress || !event.detail) return;
      event.preventDefault();
      event.stopPropagation();
    };
    list.addEventListener("mousedown", onMouseDown);
    list.addEventListener("click", onClick, true);
    return () => {
      press.abort();
      list.removeEventListener("mousedown", onMouseDown);
      list.removeEventListener("click", onClick, true);
    };
  }, [ref, state]);
}

interface Start {
  event: MouseEvent;
  line: HTMLElement;
  row: Row;
  /** Takes the press away from the browser's selection of text. */
  takeOver(): void;
}

function followDrag(list: HTMLElement, state: ListState, start: Start, press: AbortController): void {
  const { signal } = press;
  let y = start.event.clientY;
  let isRanging = false;
  let lastFrame = 0;

  const reach = (): void => {
    const { top, height } = list.getBoundingClientRect();
    state.extendTo(state.position.indexInView(Math.max(0, Math.min(height - 1, y - top))), false);
  };
  const onFrame = (now: number): void => {
    if (signal.aborted) return;
    const { top, bottom } = list.getBoundingClientRect();
    const depth = Math.min(0, y - top - EDGE_PX) + Math.max(0, y - bottom + EDGE_PX);
    if (depth) {
      state.position.scrollBy(Math.round(depth * SPEED * Math.min(MAX_FRAME_MS, now - (lastFrame || now))));
      reach();
    }
    lastFrame = now;
    requestAnimationFrame(onFrame);
  };
  const onMove = ({ clientY, buttons }: MouseEvent): void => {
    // The button was let go where the panel could not hear of it.
    if (!(buttons & 1)) press.abort();
    if (signal.aborted) return;
    y = clientY;
    if (!isRanging) {
      const { top, bottom } = start.line.getBoundingClientRect();
      if (Math.abs(y - start.event.clientY) < DRAG_FROM_PX || (y > top - STRAY_PX && y < bottom + STRAY_PX)) return;
      isRanging = true;
      list.toggleAttribute("data-dragging", true);
      if (!start.event.shiftKey) state.select(state.geometry.indexOf(start.row), false);
      requestAnimationFrame(onFrame);
    }
    start.takeOver();
    reach();
  };
  addEventListener("mousemove", onMove, { signal, capture: true });
  addEventListener("mouseup", () => press.abort(), { signal, capture: true });
  // The wheel brings other rows under the pointer.
  list.addEventListener("scroll", () => isRanging && reach(), { signal });
  signal.addEventListener("abort", () => {
    list.toggleAttribute("data-dragging", false);
    if (isRanging) start.takeOver();
  });
}
