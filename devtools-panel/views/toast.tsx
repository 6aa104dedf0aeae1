import { X } from "lucide-preact";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { type Message, usePanel } from "./context.js";
import { IconButton } from "./controls/icon-button.js";

const SHOWN_MS = 4000;
const SHOWN_WITH_ACTIONS_MS = 10_000;

/** Says what an action did, and offers to undo it. */
export function Toast(): VNode {
  const shown = usePanel().message.value;
  return (
    <div class={`toasts ${shown?.isAboutRows ? "about-rows" : ""}`} role="status">
      {shown && <Shown shown={shown} />}
    </div>
  );
}

function Shown({ shown }: { shown: Message }): VNode {
  const { message } = usePanel();
  const ref = useRef<HTMLDivElement>(null);
  const { text, isError, undo } = shown;
  const actions = [...(shown.actions ?? []), ...(undo ? [{ label: "Undo", run: undo }] : [])];
  const dismiss = (): void => {
    if (message.peek() === shown) message.value = undefined;
  };
  useEffect(() => {
    if (isError) return;
    // It stays while someone is reading it or reaching for a button.
    const expire = (): unknown => ref.current?.matches(":hover, :focus-within") || dismiss();
    const timer = setInterval(expire, actions.length || shown.isAboutRows ? SHOWN_WITH_ACTIONS_MS : SHOWN_MS);
    return () => clearInterval(timer);
  }, [shown]);
  return (
    <div class={`toast popup ${isError ? "failure" : ""}`} role={isError ? "alert" : undefined} ref={ref}>
      <span>{text}</span>
      {actions.map(({ label, run }) => (
        <button
          key={label}
          type="button"
          class="link"
          onClick={() => {
            dismiss();
            run();
          }}
        >
          {label}
        </button>
      ))}
      <IconButton icon={X} label="Dismiss" onClick={dismiss} />
    </div>
  );
}
