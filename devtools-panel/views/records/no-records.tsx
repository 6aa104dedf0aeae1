import type { VNode } from "preact";
import { strippedIn } from "../../model/page/stripped.js";
import type { Panel } from "../../model/panel.js";
import { usePanel } from "../context.js";

function likelyCause({ imported, connection: { capture, liveOrigins } }: Panel): string {
  if (!imported.value && capture.began.value === "late")
    return "The capture began late, and sees only later calls to the console.";
  if (!imported.value && capture.missesWorker.value)
    return "The capture cannot see the messages of this page’s workers.";
  const stripped = !imported.value && strippedIn(liveOrigins.value);
  if (stripped) return `${stripped.sentence} For other calls, select a logger to see what stops it.`;
  return "Lower a level in the tree, or select a logger to see what stops it.";
}

export function NoRecords({ isHidden }: { isHidden: boolean }): VNode {
  const { panel } = usePanel();
  return <p class="nothing">{isHidden ? "No record matches." : `No records yet. ${likelyCause(panel)}`}</p>;
}
