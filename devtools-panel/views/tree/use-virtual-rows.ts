import { useSignal } from "@preact/signals";
import type { RefObject } from "preact";
import { useSize } from "../controls/use-size.js";

export const TREE_ROW_HEIGHT = 22;
/** Rows drawn beyond each edge, so that scrolling does not show a blank. */
const OVERSCAN = 6;
/** A tree up to this size is drawn whole, which is kinder to screen readers and to the browser's own search. */
const MOST_ROWS_DRAWN_WHOLE = 60;

export interface VirtualRows {
  /** The rows to draw are those from `first` up to, but not including, `end`. */
  first: number;
  end: number;
  rowsPerPage: number;
  /** For the element around the drawn rows. It takes up the room of all the others. */
  contentStyle: { height: string; paddingTop: string };
  onScroll(): void;
  /** Scrolls no further than is needed to show the row. */
  scrollToRow(index: number): void;
}

/** Works out which of `count` rows, all of one height, a scrolling element needs to draw. */
export function useVirtualRows(
  scroller: RefObject<HTMLElement | null>,
  count: number,
  rowHeight = TREE_ROW_HEIGHT,
): VirtualRows {
  const viewHeight = useSize(scroller, "clientHeight").value;
  const scrollTop = useSignal(0);

  const contentHeight = count * rowHeight;
  // When rows have just been removed, the last known position may lie past the end.
  const viewTop = Math.min(scrollTop.value, Math.max(0, contentHeight - viewHeight));
  const isDrawnWhole = count <= MOST_ROWS_DRAWN_WHOLE;
  const first = isDrawnWhole ? 0 : Math.max(0, Math.floor(viewTop / rowHeight) - OVERSCAN);
  const end = isDrawnWhole ? count : Math.ceil((viewTop + viewHeight) / rowHeight) + OVERSCAN;

  const onScroll = (): void => {
    scrollTop.value = (scroller.current as HTMLElement).scrollTop;
  };
  const scrollToRow = (index: number): void => {
    const element = scroller.current as HTMLElement;
    const withRowAtTop = index * rowHeight;
    const withRowAtBottom = withRowAtTop + rowHeight - viewHeight;
    element.scrollTop = Math.min(withRowAtTop, Math.max(element.scrollTop, withRowAtBottom));
    // The scroll event comes a frame later, and the row must be drawn before then.
    onScroll();
  };

  return {
    first,
    end,
    rowsPerPage: Math.floor(viewHeight / rowHeight),
    contentStyle: { height: `${contentHeight}px`, paddingTop: `${first * rowHeight}px` },
    onScroll,
    scrollToRow,
  };
}
