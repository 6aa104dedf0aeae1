import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { watchSize } from "../controls/use-size.js";
import type { ListState } from "./list-state.js";

/** While rows wrap, tells the state how tall the drawn ones are, before they are painted. */
export function useWrappedHeights(drawn: RefObject<HTMLElement | null>, state: ListState): void {
  const measure = (): void => {
    const element = drawn.current;
    // A hidden panel has no sizes.
    if (!state.wrapped || !element?.offsetHeight) return;
    const heights = [...element.children].map((line): [number, number] => [
      Number(line.getAttribute("aria-rowindex")) - 1,
      // When the panel is zoomed, heights have fractions, which `offsetHeight` drops.
      Number.parseFloat(getComputedStyle(line).height),
    ]);
    state.measureWrapped(heights);
  };
  useLayoutEffect(measure);

  const isWrapping = !!state.wrapped;
  useLayoutEffect(() => {
    if (!isWrapping) return;
    // Rows also wrap anew when the width changes. To redraw within the observer would raise an error in the page.
    return watchSize(drawn.current as HTMLElement, () => requestAnimationFrame(measure));
  }, [isWrapping]);
}
