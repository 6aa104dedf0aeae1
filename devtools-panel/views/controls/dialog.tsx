import { X } from "lucide-preact";
import type { ComponentChildren, VNode } from "preact";
import { useRef } from "preact/hooks";
import { usePanel } from "../context.js";
import { useBorrowedFocus } from "./focus.js";
import { IconButton } from "./icon-button.js";

interface Props {
  title: string;
  subtitle?: string;
  children: ComponentChildren;
  footer?: ComponentChildren;
}

/** Not the browser's modal dialog, which would block the whole page around an embedded panel. */
export function Dialog({ title, subtitle, children, footer }: Props): VNode {
  const { dialog } = usePanel();
  const ref = useRef<HTMLDivElement>(null);
  useBorrowedFocus(ref, "input:not([type=file]), textarea");
  const close = (): void => {
    dialog.value = undefined;
  };
  return (
    <div class="backdrop dimmed" onPointerDown={(event) => event.target === event.currentTarget && close()}>
      <div
        class="dialog popup"
        role="dialog"
        aria-modal="true"
        aria-label={title}
        tabIndex={-1}
        ref={ref}
        onKeyDown={(event) => {
          if (event.key !== "Escape") return;
          // DevTools would open its drawer.
          event.stopPropagation();
          close();
        }}
      >
        <div class="heading">
          <h2>{title}</h2>
          <span class="subtle clip grow">{subtitle}</span>
          <IconButton icon={X} label="Close" onClick={close} />
        </div>
        <div class="dialog-body">{children}</div>
        {footer && <div class="dialog-footer">{footer}</div>}
      </div>
    </div>
  );
}
