import type { LucideIcon } from "lucide-preact";
import type { VNode } from "preact";

interface Props {
  icon: LucideIcon;
  label: string;
  /** The tooltip, where it should say more than the label. */
  title?: string;
  pressed?: boolean;
  hasMenu?: boolean;
  disabled?: boolean;
  class?: string;
  tabIndex?: number;
  onClick(event: MouseEvent): void;
}

export function IconButton({ icon: Icon, label, title, pressed, hasMenu, onClick, ...rest }: Props): VNode {
  return (
    <button
      {...rest}
      type="button"
      class={`icon-button ${rest.class ?? ""}`}
      aria-label={label}
      aria-pressed={pressed}
      aria-haspopup={hasMenu ? "menu" : undefined}
      title={title ?? label}
      onClick={(event) => {
        // The row that holds a button has a click of its own.
        event.stopPropagation();
        onClick(event);
      }}
    >
      <Icon size={15} aria-hidden="true" />
    </button>
  );
}
