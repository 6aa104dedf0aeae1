import type { VNode } from "preact";
import { usePanel } from "../context.js";

export function PatternsButton(): VNode {
  const { panel } = usePanel();
  const { showPatterns } = panel.preferences.value;
  return (
    <button
      type="button"
      class="flat-button patterns-button"
      title="Group the records by message, noisiest first"
      aria-pressed={showPatterns}
      onClick={() => panel.prefer({ showPatterns: !showPatterns })}
    >
      Patterns
    </button>
  );
}
