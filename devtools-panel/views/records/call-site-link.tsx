import type { VNode } from "preact";
import type { CallSite } from "../../model/records/call-site.js";
import { type Context, usePanel } from "../context.js";
import { copy } from "../transfer.js";

/** Opens the call site in Sources, or copies it where the browser has no way to. */
export async function openCallSite(context: Context, callSite: CallSite): Promise<void> {
  const { openSource } = context.panel.host;
  const locations = [callSite.original.value, callSite.generated].filter((location) => !!location);
  for (const location of openSource ? locations : []) if (await openSource?.(location)) return;
  const [at] = locations;
  if (at) await copy(context, `${at.url}:${at.line}:${at.column}`, "the location, which cannot be opened from here");
}

export function CallSiteLink({ callSite, tabIndex }: { callSite: CallSite; tabIndex?: number }): VNode {
  const context = usePanel();
  const { label } = callSite;
  // A long name gives way before the line number does.
  const colon = label.lastIndexOf(":");
  return (
    <button
      type="button"
      class="site-link"
      title={callSite.text}
      tabIndex={tabIndex}
      onClick={(event) => {
        event.stopPropagation();
        openCallSite(context, callSite);
      }}
    >
      <span class="clip">{label.slice(0, colon)}</span>
      {label.slice(colon)}
    </button>
  );
}
