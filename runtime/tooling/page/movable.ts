import { tabValue } from "./tab-value.js";

/** A finger wobbles by a few pixels during a tap. */
const DRAG_THRESHOLD_PX = 8;
const KEY_STEPS: Record<string, number> = { ArrowUp: -32, ArrowDown: 32 };

/** Wherever the button is, it may cover something. A drag or the arrow keys move it along the window's edge. */
export function makeMovable(button: HTMLElement, onPress: () => void): void {
  const saved = tabValue("loggrove.button.place");
  const place = (): void => button.style.setProperty("--middle", saved.get() ?? "");
  const moveTo = (y: number): void => {
    saved.set(`${(100 * y) / innerHeight}%`);
    place();
  };
  let startY = 0;
  let isDragged = false;

  button.addEventListener("pointerdown", ({ pointerId, clientY }) => {
    startY = clientY;
    isDragged = false;
    button.setPointerCapture(pointerId);
  });
  button.addEventListener("pointermove", ({ pointerId, clientY }) => {
    if (!button.hasPointerCapture(pointerId)) return;
    isDragged ||= Math.abs(clientY - startY) > DRAG_THRESHOLD_PX;
    if (isDragged) moveTo(clientY);
  });
  button.addEventListener("keydown", (event) => {
    const step = KEY_STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const { top, height } = button.getBoundingClientRect();
    moveTo(top + height / 2 + step);
  });
  // A click from a key has no `detail`.
  button.addEventListener("click", ({ detail }) => {
    if (!isDragged || !detail) onPress();
  });
  place();
}
