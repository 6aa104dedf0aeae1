import type { VNode } from "preact";
import type { Place } from "../../model/page/place.js";
import { type Context, usePanel } from "../context.js";
import { copy } from "../transfer.js";

/** Opens the place in Sources, or copies it where the browser has no way to. */
export async function openPlace(context: Context, place: Place): Promise<void> {
  const { openSource } = context.panel.host;
  const positions = [place.original.value, place.generated].filter((position) => !!position);
  for (const position of openSource ? positions : []) if (await openSource?.(position)) return;
  const [at] = positions;
  if (at) await copy(context, `${at.url}:${at.line}:${at.column}`, "the place, which cannot be opened from here");
}

export function PlaceLink({ place, tabIndex }: { place: Place; tabIndex?: number }): VNode {
  const context = usePanel();
  const { label } = place;
  // A long name gives way before the line number does.
  const colon = label.lastIndexOf(":");
  return (
    <button
      type="button"
      class="place"
      title={place.text}
      tabIndex={tabIndex}
      onClick={(event) => {
        event.stopPropagation();
        openPlace(context, place);
      }}
    >
      <span class="clip">{label.slice(0, colon)}</span>
      {label.slice(colon)}
    </button>
  );
}
