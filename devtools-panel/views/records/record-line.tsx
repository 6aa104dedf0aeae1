// biome-ignore-all lint/a11y/useSemanticElements: a table cannot be virtualised this way
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid has the focus
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the grid has the keys

import { useSignal } from "@preact/signals";
import { EllipsisVertical, VolumeX } from "lucide-preact";
import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { displayName, hueOf } from "../../../runtime/common/rules/names.js";
import { MAX_RECORD } from "../../../runtime/common/values/types.js";
import { formatCount } from "../../model/common/plural.js";
import { levelNameOf } from "../../model/files/log-export.js";
import { consoleFactsOf } from "../../model/records/console-facts.js";
import type { NestedRow } from "../../model/records/groups.js";
import type { Side } from "../../model/records/neighbours.js";
import { isRequest } from "../../model/records/request-row.js";
import { isReadLater, type MarkerRow, readValues } from "../../model/records/row.js";
import { LANES } from "../../model/records/volume.js";
import { usePanel } from "../context.js";
import { IconButton } from "../controls/icon-button.js";
import { watchSize } from "../controls/use-size.js";
import { RewoundMark } from "../rewind/rewound-mark.js";
import { CallBody } from "./call-body.js";
import { CallMarks, callClasses, depthOf, FoldButton } from "./call-marks.js";
import { callRuns } from "./call-runs.js";
import { CallSiteLink } from "./call-site-link.js";
import { foldableGroup, foldByClick } from "./fold-actions.js";
import { RunList } from "./highlighted.js";
import { countLines, LineCount } from "./line-count.js";
import type { Expansion, ListState } from "./list-state.js";
import { NeighbourMarks } from "./neighbour-marks.js";
import { RecordDetails } from "./record-details.js";
import { muteLike } from "./record-menu.js";
import { openRowMenu } from "./row-menu.js";
import { clockTime, deltaTime } from "./time-text.js";
import { usePreview } from "./use-preview.js";

/** More than the widest screen shows on one line. */
const LINE_CHARACTERS = 600;
/** About what fills the lines that a wrapped row may take. */
const WRAPPED_CHARACTERS = 2000;
/** What fits beside the other columns of a narrow list. */
const SHORT_CHARACTERS = 30;

interface LineProps {
  index: number;
  state: ListState;
  isSelected: boolean;
  /** Whether keys act on this row. */
  isCurrent: boolean;
  /** The sides on which it is the outermost row among neighbours. */
  edges: Side[] | undefined;
}

export function MarkerLine({ row, index, state, isSelected, isCurrent, edges }: LineProps & { row: MarkerRow }): VNode {
  const context = usePanel();
  return (
    <div
      id={`record-${row.id}`}
      class={`record marker ${row.marker}`}
      role="row"
      aria-rowindex={index + 1}
      aria-selected={isSelected}
      data-current={isCurrent || undefined}
      onClick={() => state.select(index)}
      onContextMenu={(event) => openRowMenu(context, state, index, event)}
    >
      <span class="clip" role="gridcell" title={row.text}>
        {row.text}
      </span>
      {edges && (
        <span class="site" role="gridcell">
          <NeighbourMarks {...{ row, state, edges }} />
        </span>
      )}
    </div>
  );
}

interface Props extends LineProps {
  row: NestedRow;
  count: number;
  isWrapped: boolean;
  /** Whether it is shown although it does not match. */
  isNeighbour: boolean;
  /** The time since the row before, if that is to be shown. */
  delta: number | undefined;
  expansion: Expansion | undefined;
}

export function RecordLine(props: Props): VNode {
  const { row, index, state, isSelected, isCurrent, isNeighbour, edges, count, isWrapped, delta, expansion } = props;
  const context = usePanel();
  const ref = useRef<HTMLDivElement>(null);
  // Buttons are drawn for one row only, since hundreds of rows a second may pass.
  const isHovered = useSignal(false);
  const values = useMemo(() => readValues(row.json), [row]);
  const limit = expansion ? MAX_RECORD : isWrapped ? WRAPPED_CHARACTERS : LINE_CHARACTERS;
  const runs = useMemo(() => callRuns(values, limit), [values, limit]);
  const lines = useMemo(() => countLines(values), [values]);
  const facts = useMemo(() => consoleFactsOf(values), [values]);
  const showAll = usePreview(row, facts, state);
  const depth = depthOf(row, state.view);
  const group = foldableGroup(state, row);
  const isLong =
    isWrapped && (lines.count > 1 || runs.reduce((sum, { text }) => sum + text.length, 0) > SHORT_CHARACTERS);
  useLayoutEffect(() => {
    if (!expansion) return;
    const element = ref.current as HTMLElement;
    return watchSize(element, () => state.measure(row, element.offsetHeight));
  }, [expansion, row, state]);

  const openMenu = (event: MouseEvent): void => openRowMenu(context, state, index, event);
  const onClick = ({ target }: MouseEvent): void => {
    if ((target as Element).closest(".details") || getSelection()?.toString()) return;
    state.select(index);
    if (!foldByClick(state, row, target as Element)) state.setExpanded(row, !expansion);
  };
  const { logger, source, callSite } = row;
  const name = displayName(logger.name).slice(0, LINE_CHARACTERS);
  const levelName = levelNameOf(row);
  const clock = clockTime(row.time);
  return (
    <div
      id={`record-${row.id}`}
      class={`record ${LANES.find(({ from }) => row.level >= from)?.name} ${expansion ? "expanded" : ""} ${callClasses(group, facts, depth)}`}
      style={depth ? { "--depth": depth } : undefined}
      role="row"
      aria-rowindex={index + 1}
      aria-selected={isSelected}
      data-current={isCurrent || undefined}
      data-neighbour={isNeighbour || undefined}
      data-long={isLong || undefined}
      ref={ref}
      onClick={onClick}
      onContextMenu={(event) => getSelection()?.toString() || openMenu(event)}
      onPointerMove={() => {
        isHovered.value = true;
      }}
      onPointerLeave={() => {
        isHovered.value = false;
      }}
    >
      <span class="time" role="gridcell" aria-expanded={!!expansion}>
        {delta === undefined && <span class="hours">{clock.slice(0, 3)}</span>}
        {delta === undefined ? clock.slice(3) : deltaTime(delta)}
      </span>
      <span class="level clip" role="gridcell" title={levelName}>
        {levelName}
      </span>
      <span class="logger clip" role="gridcell" title={name} style={{ "--hue": hueOf(name) }}>
        <bdi>
          <RunList runs={[{ text: name, kind: "plain" }]} />
        </bdi>
      </span>
      <span class="message" role="gridcell">
        {group && <FoldButton group={group} />}
        {count > 1 && (
          <span class="badge repeats" title={`Logged ${formatCount(count)} times in a row`}>
            {formatCount(count)}
          </span>
        )}
        {source.label && (
          <span class="source" title={`From the ${source.kind} ${source.label}`}>
            {source.label}
          </span>
        )}
        <RunList runs={runs} links={expansion ? "pointer and keyboard" : "pointer"} />
      </span>
      <span class="site" role="gridcell">
        {isHovered.value && (
          <span class="row-buttons">
            {!isRequest(row) && (
              <IconButton
                icon={VolumeX}
                label="Mute messages like this"
                tabIndex={-1}
                onClick={() => muteLike(context, row)}
              />
            )}
            <IconButton icon={EllipsisVertical} label="Record menu" hasMenu tabIndex={-1} onClick={openMenu} />
          </span>
        )}
        {(isNeighbour || edges) && <NeighbourMarks {...{ row, state, isNeighbour, edges }} />}
        <CallMarks row={row} facts={facts} group={group} />
        <LineCount {...lines} />
        {isReadLater(row, values) && (
          <span class="late" title="These values were read after the call, and may have changed since">
            <span class="verb">read </span>later
          </span>
        )}
        {values.rewound === true && <RewoundMark values={values} />}
        {callSite?.generated && <CallSiteLink callSite={callSite} tabIndex={-1} />}
      </span>
      {expansion && (
        <div class="details" role="gridcell">
          {facts.method && <CallBody row={row} values={values} memory={expansion} showAll={showAll} />}
          {!showAll && <RecordDetails row={row} values={values} toggled={expansion.toggled} />}
        </div>
      )}
    </div>
  );
}
