import { type ReadonlySignal, useSignal } from "@preact/signals";
import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";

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
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, [ref, side, size]);
  return size;
}
