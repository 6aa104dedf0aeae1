import type { VNode } from "preact";
import { displayName } from "../../../runtime/common/rules/names.js";
import { shapeOf } from "../../../runtime/common/values/shape.js";
import type { Values } from "../../../runtime/common/values/types.js";
import { levelNameOf } from "../../model/files/log-export.js";
import { isRequest } from "../../model/records/request-row.js";
import { isReadLater, type RecordRow } from "../../model/records/row.js";
import { RewoundFacts } from "../rewind/rewound-mark.js";
import { CallSiteLink, describeDoubt } from "./call-site-link.js";
import { isObject } from "./object-menu.js";
import { RequestFacts } from "./request-actions.js";
import { dateAndTime } from "./time-text.js";
import { ValueTree } from "./value-tree.js";

const MAX_VALUES = 100;

interface Props {
  row: RecordRow;
  values: Values;
  toggled: Map<string, boolean>;
}

/** What an expanded record shows below its line. */
export function RecordDetails({ row, values, toggled }: Props): VNode {
  const { args, fields } = values;
  const { source, callSite, logger } = row;
  callSite?.resolve();
  const objects = args.flatMap((value, i) => (isObject(shapeOf(value)) ? [{ value, i }] : [])).slice(0, MAX_VALUES);
  // A table has shown its data already.
  const startsOpen = objects.length <= 3 && values.console?.method !== "table";
  const shared = { toggled, document: source.document, startsOpen };
  const from = source.label && `${source.kind} ${source.label}`;
  // A worker reports with the app's own copy, which cannot say that it is old.
  const isInOldWorker = source.kind === "worker" && !source.mutesMessages && logger.name.startsWith("console.");
  const isOfOldCapture = values.oldCapture === true || isInOldWorker;
  const caveats = [
    isReadLater(row, values) && "its objects may have changed since the call",
    !callSite && "it has no call site; reload to get one",
  ].filter(Boolean);
  return (
    <>
      {objects.map(({ value, i }) => (
        <ValueTree key={i} {...shared} label={[]} value={value} path={`${i}`} spot={{ row, path: [i] }} />
      ))}
      {fields !== undefined && (
        <ValueTree
          {...shared}
          label={[{ text: "fields: ", kind: "key" }]}
          value={fields}
          path="fields"
          spot={{ row, path: ["fields"] }}
        />
      )}
      <p class="record-facts">
        {[levelNameOf(row), displayName(logger.name), dateAndTime(row.time), from].filter(Boolean).join(" · ")}
        {callSite?.generated && (
          <>
            {" · "}
            {callSite.function && `${callSite.function}() `}
            <CallSiteLink callSite={callSite} />
          </>
        )}
      </p>
      {callSite?.doubt && callSite.isTraced && <p class="record-facts">{describeDoubt(callSite.doubt)}</p>}
      {isOfOldCapture && (
        <p class="record-facts">The app’s copy of Loggrove is too old to show console groups, tables and traces.</p>
      )}
      {isRequest(row) && <RequestFacts row={row} />}
      {row.isLate && caveats.length > 0 && (
        <p class="record-facts">Logged before the panel connected, so {caveats.join(", and ")}.</p>
      )}
      {values.rewound === true && <RewoundFacts values={values} />}
      {!row.isLate && !values.rewound && values.late === true && (
        <p class="record-facts">
          Some values were read after the call, and may have changed since.
          {callSite && " For exact reactive state, pass your framework’s untrack to configure()."}
        </p>
      )}
    </>
  );
}
