import { type ReadonlySignal, useSignal } from "@preact/signals";
import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";

/** Calls back whenever the element changes size, until the returned function is called. */
export function watchSize(element: Element, onResize: () => void): () => void {
  // jsdom has no layout.
  if (typeof ResizeObserver !== "function") return () => {};
  const observer = new ResizeObserver(onResize);
  observer.observe(element);
  return () => observer.disconnect();
}

/** An element's inner width or height. It keeps its value while another DevTools tab hides the element. */
export function useSize(
  ref: RefObject<HTMLElement | null>,
  side: "clientWidth" | "clientHeight",
): ReadonlySignal<number> {
  const size = useSignal(0);
  useLayoutEffect(() => {
    const element = ref.current as HTMLElement;
    const measure = (): void => {
      size.value = element[side] || size.peek();
    };
    measure();
    return watchSize(element, measure);
  }, [ref, side, size]);
  return size;
}
