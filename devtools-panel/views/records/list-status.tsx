import { X } from "lucide-preact";
import type { VNode } from "preact";
import { formatCount, plural } from "../../model/common/plural.js";
import { usePanel } from "../context.js";
import { IconButton } from "../controls/icon-button.js";
import { hideAllNeighbours } from "./neighbour-actions.js";

/** The status bar's counts of selected records and of neighbours. */
export function ListStatus(): VNode {
  const state = usePanel().list.value;
  const selected = state?.selectedCount.value;
  const neighbours = state?.neighbourCount.value;
  return (
    <>
      {state && !!neighbours && (
        <span class="neighbour-count strong" title="Hidden records that are shown around others">
          {plural(neighbours, "neighbour")}
          <IconButton
            icon={X}
            label="Hide all neighbours"
            onClick={({ currentTarget }) => {
              // This button is about to go, and would take the focus with it.
              (currentTarget as Element)
                .closest(".panel")
                ?.querySelector<HTMLElement>(".records")
                ?.focus({ preventScroll: true });
              hideAllNeighbours(state);
            }}
          />
        </span>
      )}
      <div class="selected-count strong" aria-live="polite" aria-atomic="true">
        {selected !== undefined && `${formatCount(selected)} selected`}
      </div>
    </>
  );
}
