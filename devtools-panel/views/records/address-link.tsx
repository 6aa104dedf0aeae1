import type { ComponentChildren, VNode } from "preact";
import { usePanel } from "../context.js";

/** A link outside the document, so that the page's listeners and its own `window.open` have no part in it. */
async function followLink(href: string): Promise<void> {
  Object.assign(document.createElement("a"), { href, target: "_blank", rel: "noopener noreferrer" }).click();
}

interface Props {
  address: string;
  isTabStop: boolean;
  children: ComponentChildren;
}

/** It has no `href`: browsers connect ahead for those, and a page's speculation rules can have them fetched. */
export function AddressLink({ address, isTabStop, children }: Props): VNode {
  const { panel, message } = usePanel();
  const { href } = new URL(address);
  const open = (event: Event): void => {
    event.preventDefault();
    event.stopPropagation();
    (panel.host.openTab ?? followLink)(href).catch((error: Error) => {
      message.value = { text: `The address could not be opened: ${error.message}`, isError: true };
    });
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: see above
    <span
      class="address"
      role="link"
      title={`Open ${href} in a new tab`}
      tabIndex={isTabStop ? 0 : undefined}
      onClick={(event) => {
        // With Shift it selects records, and after a drag it has selected text.
        const hasSelectedText = !!getSelection()?.toString() && getSelection()?.containsNode(event.currentTarget, true);
        if (!event.shiftKey && !hasSelectedText) open(event);
      }}
      onAuxClick={(event) => event.button === 1 && open(event)}
      onKeyDown={(event) => event.key === "Enter" && open(event)}
    >
      {children}
    </span>
  );
}
