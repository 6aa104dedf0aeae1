import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { watchSize } from "./controls/use-size.js";

/** The place for all that comes and goes by itself. It is below the records, so that it pushes no row down. */
export function Bars({ children }: { children: ComponentChildren }): VNode {
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const bars = ref.current as HTMLElement;
    // A toast sits above them.
    return watchSize(bars, () => {
      bars.closest<HTMLElement>(".panel")?.style.setProperty("--bars-height", `${bars.offsetHeight}px`);
    });
  }, []);
  return (
    <div class="bars" ref={ref}>
      {children}
    </div>
  );
}
