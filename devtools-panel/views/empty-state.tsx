import type { VNode } from "preact";
import { usePanel } from "./context.js";
import { PAGE_PROBLEMS } from "./notices.js";

const EXAMPLE = `import { getLogger } from "loggrove";
getLogger("shop.cart").warn("Hello");`;

export function EmptyState(): VNode {
  const { panel } = usePanel();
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
          <button type="button" class="button primary" onClick={() => panel.setCapture(true)}>
            Capture this page's console
          </button>
          <p class="subtle">
            Needs no change to the site. It misses the first moments of an ordinary reload, and everything while
            DevTools is closed.
          </p>
        </>
      )}
    </div>
  );
}
