import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { framesOf } from "../../../runtime/common/stack-frame.js";
import type { Values } from "../../../runtime/common/values/types.js";
import { plural } from "../../model/common/plural.js";
import { consoleFactsOf } from "../../model/records/console-facts.js";
import type { RecordRow } from "../../model/records/row.js";
import { tableOf } from "../../model/records/table.js";
import { CallTable } from "./call-table.js";
import { MoreButton } from "./more-button.js";
import { Stack } from "./stack.js";

const PREVIEW_FRAMES = 5;

interface Props {
  row: RecordRow;
  values: Values;
  /** Stays the same for as long as the record is expanded. */
  memory: object;
  /** Given while this is all that the record shows. It shows the rest. */
  showAll?: (() => void) | undefined;
}

/** The table of a `console.table`, or the stack of a `console.trace`. */
export function CallBody({ row, values, memory, showAll }: Props): VNode {
  const table = useMemo(() => tableOf(values), [values]);
  const { stack, cut } = consoleFactsOf(values);
  const frames = framesOf(stack);
  const shown = showAll ? frames.slice(0, PREVIEW_FRAMES) : frames;
  const left = frames.length - shown.length;
  return (
    <div class="call-body">
      {table && <CallTable table={table} memory={memory} />}
      {frames.length > 0 && <Stack frames={shown} document={row.source.document} isAsked={!showAll} />}
      {stack === "" && <span class="call-cut is-cut">The page gave no stack.</span>}
      {stack && cut && !left && <span class="call-cut is-cut">… more frames cut</span>}
      {showAll && (
        <MoreButton label={left ? `Show ${plural(left, "more frame")}` : "Show details"} isLast run={showAll} />
      )}
    </div>
  );
}
