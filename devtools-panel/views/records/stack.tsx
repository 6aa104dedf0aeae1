import type { VNode } from "preact";
import { withoutEscapes } from "../../model/records/escapes.js";
import type { PageDocument } from "../../model/records/source.js";
import { CallSiteLink } from "./call-site-link.js";

const MAX_STACK_FRAMES = 200;

interface Props {
  frames: string[];
  document: PageDocument;
  /** Whether the developer has asked to see it. Only then may the page fetch another origin's source maps. */
  isAsked: boolean;
}

export function Stack({ frames, document, isAsked }: Props): VNode {
  const callSites = frames.slice(0, MAX_STACK_FRAMES).map((frame) => document.callSiteOf(frame));
  if (isAsked) for (const callSite of callSites) callSite.resolve();
  return (
    <div class="stack">
      {callSites.map((callSite, i) => (
        <div key={i} class="leaf">
          {callSite.generated ? (
            <>
              at {callSite.function ?? "(anonymous)"} <CallSiteLink callSite={callSite} />
            </>
          ) : (
            withoutEscapes(callSite.text)
          )}
        </div>
      ))}
    </div>
  );
}
