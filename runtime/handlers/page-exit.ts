import { outsideZone } from "../common/scheduling.js";

/**
 * Follows a page on its way out, until the returned function is called. Elsewhere, as in a worker or in Node, there
 * is nothing to follow.
 */
export function watchPageExit(onHidden: () => void, onLeaving: (isLeaving: boolean) => void): () => void {
  if (typeof document !== "object") return () => {};
  const listeners: [EventTarget, string, () => void][] = [
    // Mobile browsers may end a hidden page without any further event.
    [document, "visibilitychange", () => document.visibilityState === "hidden" && onHidden()],
    // As a tab closes, Firefox stops one running listener at any point, and runs the others. So there are two.
    // A handler keeps its records until the browser has them, and the second call finishes what the first began.
    [window, "pagehide", () => onLeaving(true)],
    [window, "pagehide", () => onLeaving(true)],
    // Back from the back/forward cache.
    [window, "pageshow", () => onLeaving(false)],
  ];
  outsideZone(() => {
    for (const [target, type, listener] of listeners) target.addEventListener(type, listener);
  });
  return () => {
    for (const [target, type, listener] of listeners) target.removeEventListener(type, listener);
  };
}
