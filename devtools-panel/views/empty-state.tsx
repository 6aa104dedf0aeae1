import type { VNode } from "preact";
import { ALWAYS_CAPTURE, CAPTURE, setCapture, startAlways } from "./capture/actions.js";
import { usePanel } from "./context.js";
import { PAGE_PROBLEMS } from "./notices.js";

const EXAMPLE = `import { getLogger } from "loggrove";
getLogger("shop.cart").warn("Hello");`;

export function EmptyState(): VNode {
  const context = usePanel();
  const { panel } = context;
  const canBeAlways = panel.connection.capture.canBeAlways.value;
  const state = panel.connection.page.state.value;
  const problem = PAGE_PROBLEMS[state];
  if (state === "connecting") return <div class="empty" />;
  return (
    <div class="empty">
      <h2>{problem ? "Nothing to show" : "No loggers on this page yet"}</h2>
      <p>{problem ?? "They appear here by themselves as soon as the page makes one:"}</p>
      {!problem && <pre class="code">{EXAMPLE}</pre>}
      {!problem && panel.host.capture && (
        <>
          <div class="choices">
            <button type="button" class="button primary" onClick={() => setCapture(context, true)}>
              {CAPTURE}
            </button>
            {canBeAlways && (
              <button type="button" class="button" onClick={() => startAlways(context)}>
                {ALWAYS_CAPTURE}
              </button>
            )}
          </div>
          <p class="subtle">
            Capturing needs no change to the site. It misses the start of each load, and everything while DevTools is
            closed
            {canBeAlways ? ", unless you always capture. For that, the browser asks for access to this site." : "."}
          </p>
        </>
      )}
      {!problem && <p class="subtle">To read a log file, drop it here.</p>}
    </div>
  );
}
