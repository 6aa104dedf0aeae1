/** Follows a page on its way out. Elsewhere, as in a worker or in Node, there is nothing to follow. */
export function watchPageExit(onHidden: () => void, onLeaving: (isLeaving: boolean) => void): void {
  if (typeof document !== "object") return;
  // Mobile browsers may end a hidden page without any further event.
  document.addEventListener("visibilitychange", () => document.visibilityState === "hidden" && onHidden());
  window.addEventListener("pagehide", () => onLeaving(true));
  // Back from the back/forward cache.
  window.addEventListener("pageshow", () => onLeaving(false));
}
