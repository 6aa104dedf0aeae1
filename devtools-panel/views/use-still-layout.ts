import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { watchSize } from "./controls/use-size.js";

/** Where the rows are: the records and Patterns. */
const ROWS_AREA = ".with-patterns";
const LIST = ".records";
/** What can grow by itself above those rows. */
const ABOVE = ".stacked .tree-pane, .logger-details";

function release(body: HTMLElement, selector = "[data-held]"): void {
  for (const box of body.querySelectorAll(selector)) box.removeAttribute("data-held");
}

function hold(body: HTMLElement, pointed: Element): void {
  for (const box of body.querySelectorAll<HTMLElement>(`${ABOVE}, ${LIST}`)) {
    if (box.hasAttribute("data-held") || !box.offsetHeight || (box.matches(ABOVE) && box.contains(pointed))) continue;
    box.style.setProperty("--held-height", getComputedStyle(box).height);
    box.setAttribute("data-held", "");
  }
}

/**
 * While the pointer is among the rows, the list and all that is above it keep their heights. So neither a new logger nor
 * a notice moves a row away from a click. They take their room when the pointer leaves, or the developer does something
 * that moves the rows anyway.
 */
export function useStillLayout(ref: RefObject<HTMLElement | null>): void {
  useLayoutEffect(() => {
    const body = ref.current as HTMLElement;
    let pointed: Element | undefined;
    const point = (target: Element | undefined): void => {
      pointed = target?.closest(ROWS_AREA) && !target.matches(".splitter") ? target : undefined;
      if (pointed) hold(body, pointed);
      else release(body);
    };
    const settle = (selector?: string): void => {
      if (!pointed) return;
      release(body, selector);
      requestAnimationFrame(() => pointed && hold(body, pointed));
    };
    const listeners: [EventTarget, string, (target: Element) => void][] = [
      [body, "pointermove", point],
      [body, "pointerleave", (target) => target === body && point(undefined)],
      [body, "click", (target) => target.closest(`${LIST}, [role=row]`) || settle()],
      [body, "wheel", () => settle()],
      [body.getRootNode(), "keydown", () => settle()],
      // The newest records must not go on arriving behind a notice.
      [body, "scroll", (target) => target.matches(LIST) && settle(LIST)],
    ];
    const stops = listeners.map(([on, type, react]) => {
      const listener = (event: Event): void => react(event.target as Element);
      on.addEventListener(type, listener, { capture: true, passive: true });
      return () => on.removeEventListener(type, listener, true);
    });
    stops.push(watchSize(body, () => settle()));
    return () => {
      for (const stop of stops) stop();
    };
  }, [ref]);
}
