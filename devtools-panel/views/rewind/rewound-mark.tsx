import { History } from "lucide-preact";
import type { VNode } from "preact";
import type { Values } from "../../../runtime/common/values/types.js";
import { TOO_LATE_TO_RUN } from "./wording.js";

/** Says on its row that a call was suppressed, and shown only afterwards. */
export function RewoundMark({ values }: { values: Values }): VNode {
  return (
    <span class="rewound" title={`Rewound. ${TOO_LATE_TO_RUN}`}>
      <History size={11} aria-hidden="true" />
      <span class="word">rewound</span>
      {values.unfiltered === true && <span>unfiltered</span>}
    </span>
  );
}

/** The same for an expanded record. */
export function RewoundFacts({ values }: { values: Values }): VNode {
  return (
    <p class="record-facts">
      {TOO_LATE_TO_RUN}
      {values.unfiltered === true && " This logger has filters, which might have stopped it."}
      {values.late === true && " Its objects were read when it was rewound, and may have changed since the call."}
    </p>
  );
}
