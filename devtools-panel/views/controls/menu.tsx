import { Check } from "lucide-preact";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { focusedNear, useBorrowedFocus } from "./focus.js";

export interface MenuItem {
  label: string;
  /** Dimmed, after the label. */
  detail?: string | undefined;
  checked?: boolean;
  run(): void;
}

/** Groups of items, with a line between them. An item that does not apply may be left as anything falsy. */
export type MenuGroups = (MenuItem | false | "" | undefined)[][];

export interface OpenMenu {
  label: string;
  x: number;
  y: number;
  groups: MenuGroups;
}

/** At the pointer for a right click, or else below the element. */
export function menuAt(at: Event | Element, label: string, groups: MenuGroups): OpenMenu {
  if (at instanceof MouseEvent && at.type === "contextmenu") return { label, groups, x: at.clientX, y: at.clientY };
  const { left, bottom } = (at instanceof Element ? at : (at.currentTarget as Element)).getBoundingClientRect();
  return { label, groups, x: left, y: bottom };
}

export function isMenuKey({ key, shiftKey }: KeyboardEvent): boolean {
  return key === "ContextMenu" || (key === "F10" && shiftKey);
}

export function Menu({ menu, onClose }: { menu: OpenMenu; onClose(): void }): VNode {
  const ref = useRef<HTMLDivElement>(null);
  useBorrowedFocus(ref, "button");
  useLayoutEffect(() => {
    const element = ref.current as HTMLElement;
    const room = (element.offsetParent as HTMLElement).getBoundingClientRect();
    element.style.left = `${Math.max(4, Math.min(menu.x - room.left, room.width - element.offsetWidth - 4))}px`;
    element.style.top = `${Math.max(4, Math.min(menu.y - room.top, room.height - element.offsetHeight - 4))}px`;
  }, [menu]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const element = ref.current as HTMLElement;
    const buttons = [...element.querySelectorAll("button")];
    const at = buttons.indexOf(focusedNear(element) as HTMLButtonElement);
    const to = { ArrowDown: (at + 1) % buttons.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
    if (to !== undefined) buttons.at(to)?.focus();
    else if (event.key === "Escape" || event.key === "Tab") onClose();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
  const groups = menu.groups.map((group) => group.filter((item) => !!item)).filter((group) => group.length);
  return (
    <>
      <div class="backdrop" onPointerDown={onClose} />
      <div
        class="menu popup"
        role="menu"
        aria-label={menu.label}
        ref={ref}
        onKeyDown={onKeyDown}
        onContextMenu={(event) => event.preventDefault()}
      >
        {groups.map((group, index) => (
          <>
            {index > 0 && <hr />}
            {group.map((item) => (
              <Item key={item.label + item.detail} item={item} onClose={onClose} />
            ))}
          </>
        ))}
      </div>
    </>
  );
}

function Item({ item, onClose }: { item: MenuItem; onClose(): void }): VNode {
  const role =
    item.checked === undefined ? { role: "menuitem" } : { role: "menuitemcheckbox", "aria-checked": item.checked };
  return (
    <button
      {...(role as object)}
      type="button"
      tabIndex={-1}
      onPointerMove={(event) => event.currentTarget.focus()}
      onClick={() => {
        onClose();
        item.run();
      }}
    >
      <span class="tick">{item.checked && <Check size={13} aria-hidden="true" />}</span>
      <span class="label">{item.label}</span> {item.detail && <span class="detail">{item.detail}</span>}
    </button>
  );
}
