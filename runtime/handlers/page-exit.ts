/** Follows a page on its way out. Elsewhere, as in a worker or in Node, there is nothing to follow. */
export function watchPageExit(onHidden: () => void, onLeaving: (isLeaving: boolean) => void): void {
  if (typeof document !== "object") return;
  // Mobile browsers may end a hidden page without any further event.
  document.addEventListener("visibilitychange", () => document.visibilityState === "hidden" && onHidden());
  // As a tab closes, Firefox stops one running listener at any point, and runs the others. So there are two.
  // A handler keeps its records until the browser has them, and the second call finishes what the first began.
  window.addEventListener("pagehide", () => onLeaving(true));
  window.addEventListener("pagehide", () => onLeaving(true));
  // Back from the back/forward cache.
  window.addEventListener("pageshow", () => onLeaving(false));
}
