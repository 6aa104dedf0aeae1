import type { VNode } from "preact";
import { type ConsoleFacts, MAX_GROUP_DEPTH } from "../../../runtime/common/values/console-facts.js";
import { dependOn } from "../../model/common/depend-on.js";
import { formatCount, plural } from "../../model/common/plural.js";
import type { Group, NestedRow } from "../../model/records/groups.js";
import type { RecordView } from "../../model/records/record-view.js";
import { usePanel } from "../context.js";

/** How many groups the row is drawn inside. The component that asks is drawn again when that may have changed. */
export function depthOf(row: NestedRow, view: RecordView): number {
  if (!row.group) return 0;
  dependOn(view.revision);
  return view.folds.headersAbove(row).length;
}

export function callClasses(group: Group | undefined, { repeat }: ConsoleFacts, depth: number): string {
  return [depth && "nested", group && "group-header", repeat && "strict-repeat"].filter(Boolean).join(" ");
}

/** The triangle before a group's name. The row takes the click. */
export function FoldButton({ group }: { group: Group }): VNode {
  const view = usePanel().panel.view.value;
  dependOn(view.revision);
  const isFolded = view.folds.isFolded(group);
  return <button type="button" class="fold" tabIndex={-1} aria-label="Group" aria-expanded={!isFolded} />;
}

interface Props {
  row: NestedRow;
  facts: ConsoleFacts;
  /** The one that the row can fold. */
  group: Group | undefined;
}

/** What goes after a console call's message, where a long one cannot push it out of sight. */
export function CallMarks({ row, facts, group }: Props): VNode {
  const isTooDeep = !row.opens && !!facts.method?.startsWith("group");
  return (
    <>
      {group && <FoldedCounts group={group} />}
      {isTooDeep && (
        <span class="call-mark" title={`Groups nest ${MAX_GROUP_DEPTH} deep, so this one’s records are not indented`}>
          too deep
        </span>
      )}
      {facts.repeat && (
        <span class="call-mark repeat" title="React’s StrictMode ran this code a second time">
          repeat
        </span>
      )}
    </>
  );
}

function FoldedCounts({ group }: { group: Group }): VNode | null {
  const view = usePanel().panel.view.value;
  dependOn(view.revision);
  if (!view.folds.isFolded(group)) return null;
  const { records, errors, warnings } = group;
  const worst = errors ? "error" : "warning";
  const counts = [
    plural(records, "record"),
    errors && plural(errors, "error"),
    warnings && plural(warnings, "warning"),
  ];
  const title = `This group holds ${counts.filter(Boolean).join(", ")}`;
  return (
    <>
      {errors + warnings > 0 && (
        <span class={`call-mark holds-${worst}`} title={title}>
          {plural(errors || warnings, worst)}
        </span>
      )}
      <span class="call-mark holds" title={title}>
        {formatCount(records)}
        <span class="noun"> {records === 1 ? "record" : "records"}</span>
      </span>
    </>
  );
}
