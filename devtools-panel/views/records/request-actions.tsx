import type { VNode } from "preact";
import type { RecordRow } from "../../model/records/row.js";
import type { Context } from "../context.js";
import type { MenuItem } from "../controls/menu.js";

export const FAILED_REQUESTS = "Failed requests";

/** What a failed request's menu has in place of the mutes, which only a page could obey. */
export function hideRequestsItem({ panel, message }: Context): MenuItem {
  return {
    label: "Hide failed requests",
    run() {
      panel.prefer({ showRequests: false });
      message.value = {
        text: `Failed requests are hidden. “${FAILED_REQUESTS}” in the ⋮ menu shows them again.`,
        undo: () => panel.prefer({ showRequests: true }),
      };
    },
  };
}

export function RequestFacts({ row }: { row: RecordRow }): VNode {
  return (
    <p class="record-facts">
      The browser reported this request, and the app did not log it. The Network panel has the rest.
      {row.json.includes("[redacted]") &&
        " The app redacts its records, so whatever might be secret in the address is masked."}
    </p>
  );
}
