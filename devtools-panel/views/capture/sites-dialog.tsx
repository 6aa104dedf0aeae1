import { Trash2 } from "lucide-preact";
import type { VNode } from "preact";
import { usePanel } from "../context.js";
import { Dialog } from "../controls/dialog.js";
import { IconButton } from "../controls/icon-button.js";
import { ALWAYS_CAPTURE, startAlways, stopAlways } from "./actions.js";

/** The sites that are captured on every load. */
export function SitesDialog(): VNode {
  const context = usePanel();
  const { capture, page } = context.panel.connection;
  const sites = capture.alwaysSites.value;
  const footer = capture.canBeAlways.value && !capture.isAlways.value && (
    <button type="button" class="button" onClick={() => startAlways(context)}>
      {ALWAYS_CAPTURE}
    </button>
  );
  return (
    <Dialog title="Always captured sites" footer={footer}>
      <p class="subtle">
        On these sites the capture starts before the page’s scripts, and your mutes hold while DevTools is closed.
        Removing a site gives up the access to it, and keeps its rules.
      </p>
      {sites.length ? (
        <ul class="list" aria-label="Sites">
          {sites.map((site) => (
            <li key={site}>
              <span class="code clip grow" title={site}>
                {site}
              </span>
              {site === page.origin.value?.name && <span class="subtle effect">this site</span>}
              <IconButton icon={Trash2} label={`Remove ${site}`} onClick={() => stopAlways(context, site)} />
            </li>
          ))}
        </ul>
      ) : (
        <p class="nothing">No sites yet.</p>
      )}
    </Dialog>
  );
}
