import type { VNode } from "preact";
import { locationsToOpen } from "../../model/page/find-source.js";
import { type CallSite, UNMAPPED } from "../../model/records/call-site.js";
import type { Doubt } from "../../model/records/script-map.js";
import { type Context, usePanel } from "../context.js";
import { copy } from "../transfer.js";

const CAUSES: Record<Doubt, string> = {
  unread: "its source map has not been read",
  "no map": "it has no source map",
  changed: "the script has changed since it ran",
  "loader output": "a “cheap” source map of webpack’s may lead only to what the loaders made of the file",
  "two versions": "the code from before a hot update has another call at this place",
  exported: "it had not been mapped when the log was exported",
};

export function describeDoubt(doubt: Doubt): string {
  return `This line may not be the source’s, because ${CAUSES[doubt]}. The build plugin gives exact places.`;
}

/** Opens the call site in Sources, or copies it where the browser has no way to. */
export async function openCallSite(context: Context, callSite: CallSite): Promise<void> {
  const { openSource, scripts } = context.panel.host;
  const locations = scripts ? await locationsToOpen(scripts, callSite) : [];
  for (const location of locations) if (await openSource?.(location)) return;
  const at = callSite.location;
  if (!at) return;
  const text = `${at.url}:${at.line}:${at.column}${callSite.doubt ? ` ${UNMAPPED}` : ""}`;
  await copy(context, text, "the location, which cannot be opened from here");
}

export function CallSiteLink({ callSite, tabIndex }: { callSite: CallSite; tabIndex?: number }): VNode {
  const context = usePanel();
  const { doubt } = callSite;
  return (
    <>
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
        {/* A long name gives way before the line number does. */}
        <span class="clip">{callSite.fileLabel}</span>:{callSite.location?.line}
      </button>
      {doubt && (
        <span class={`unmapped ${callSite.isTraced ? "" : "awaited"}`} title={describeDoubt(doubt)}>
          {` ${UNMAPPED}`}
        </span>
      )}
    </>
  );
}
