import { X } from "lucide-preact";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { usePanel } from "./context.js";
import { IconButton } from "./controls/icon-button.js";

const SHOWN_MS = 4000;
const SHOWN_WITH_UNDO_MS = 10_000;

/** Says what an action did, and offers to undo it. */
export function Toast(): VNode {
  const { message } = usePanel();
  const shown = message.value;
  const dismiss = (): void => {
    message.value = undefined;
  };
  useEffect(() => {
    if (!shown || shown.isError) return;
    const timer = setTimeout(() => message.peek() === shown && dismiss(), shown.undo ? SHOWN_WITH_UNDO_MS : SHOWN_MS);
    return () => clearTimeout(timer);
  });
  return (
    <div class="toasts" role="status">
      {shown && (
        <div class={`toast popup ${shown.isError ? "failure" : ""}`} role={shown.isError ? "alert" : undefined}>
          <span>{shown.text}</span>
          {shown.undo && (
            <button
              type="button"
              class="link"
              onClick={() => {
                dismiss();
                shown.undo?.();
              }}
            >
              Undo
            </button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </div>
  );
}
