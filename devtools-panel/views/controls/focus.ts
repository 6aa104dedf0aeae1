import type { RefObject } from "preact";
import { useLayoutEffect } from "preact/hooks";

export function focusedNear(element: Element): HTMLElement | null {
  return (element.getRootNode() as Document | ShadowRoot).activeElement as HTMLElement | null;
}

/** For a control in a dialog that is about to go, and would take the focus with it. */
export function keepFocusInDialog(inside: Element | null): void {
  inside?.closest<HTMLElement>(".dialog")?.focus();
}

/** Moves the focus into an element while it is shown, and back afterwards. */
export function useBorrowedFocus(ref: RefObject<HTMLElement | null>, selector: string): void {
  useLayoutEffect(() => {
    const element = ref.current as HTMLElement;
    const before = focusedNear(element);
    (element.querySelector<HTMLElement>(selector) ?? element).focus();
    return () => {
      // After the render that makes the rest of the panel usable again, and only if nothing else has taken it.
      queueMicrotask(() => {
        const now = before && focusedNear(before);
        if (!now || now === document.body) before?.focus();
      });
    };
  }, [ref, selector]);
}
