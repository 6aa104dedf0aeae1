import type { VNode } from "preact";
import { useLayoutEffect } from "preact/hooks";
import { usePanel } from "../context.js";

/** Shows how far a large log has been read, and offers to stop. */
export function Progress(): VNode {
  const { opening } = usePanel();
  // A panel that is taken away must not go on reading in the app's page.
  useLayoutEffect(() => () => opening.peek()?.cancel(), [opening]);
  const shown = opening.value;
  const share = shown?.share.value;
  return (
    <div class="opening-place" role="status">
      {shown && share !== undefined && (
        <div class="opening popup">
          <span class="clip">Reading {shown.name}</span>
          <progress aria-label="Share of the file that has been read" value={share} />
          <button type="button" class="link" onClick={shown.cancel}>
            Cancel
          </button>
        </div>
      )}
    </div>
  );
}
