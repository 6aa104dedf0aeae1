import { useComputed, useSignal } from "@preact/signals";
import { X } from "lucide-preact";
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { dependOn } from "../../model/common/depend-on.js";
import { formatCount } from "../../model/common/plural.js";
import { LANES, measureVolume, type TimeRange, type Volume } from "../../model/records/volume.js";
import { usePanel } from "../context.js";
import { IconButton } from "../controls/icon-button.js";
import { clockTime } from "./time-text.js";

const BUCKETS = 120;
const LANE_HEIGHT = 12;
const KEY_STEP = 4;

/** Volume over time, a lane for each level so that colour is not needed. Dragging selects a time range. */
export function Timeline(): VNode {
  const { panel } = usePanel();
  const { range } = panel.filter;
  const isEmpty = useComputed(() => !panel.store.value.records.value);
  // Once a second, since it reads every record.
  const measured = useComputed(() => {
    dependOn(panel.clock, isEmpty);
    return measureVolume(panel.store.value.rows, BUCKETS);
  });
  /** The scale holds still during a drag. */
  const drag = useSignal<{ volume: Volume; start: number; end: number } | undefined>(undefined);
  const ref = useRef<HTMLDivElement>(null);
  // A range without its strip would hide records for no visible reason.
  useLayoutEffect(
    () => () => {
      range.value = undefined;
    },
    [range],
  );

  const summary = panel.imported.value?.summary;
  if (summary && summary.withoutTime === summary.records) {
    return <p class="no-timeline subtle">This log has no times, so it has no timeline.</p>;
  }

  const volume = drag.value?.volume ?? measured.value;
  const width = (volume.to - volume.from) / BUCKETS;
  const rangeOf = (one: number, other: number): TimeRange => ({
    from: volume.from + Math.min(one, other) * width,
    to: volume.from + (Math.max(one, other) + 1) * width,
  });
  const clamp = (bucket: number): number => Math.max(0, Math.min(BUCKETS - 1, Math.floor(bucket)));
  const bucketAt = ({ clientX }: PointerEvent): number => {
    const { left, width: pixels } = (ref.current as Element).getBoundingClientRect();
    return clamp(((clientX - left) / pixels) * BUCKETS);
  };
  function select(next: TimeRange | undefined): void {
    range.value = next;
    drag.value = undefined;
  }

  const shown = drag.value ? rangeOf(drag.value.start, drag.value.end) : range.value;
  const first = shown ? clamp((shown.from - volume.from) / width) : 0;
  const last = shown ? clamp((shown.to - 1 - volume.from) / width) : BUCKETS - 1;
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -KEY_STEP, ArrowRight: KEY_STEP }[event.key];
    if (event.key === "Escape" && shown) select(undefined);
    else if (!step) return;
    else if (!shown) select(rangeOf(0, KEY_STEP - 1));
    else if (event.shiftKey) select(rangeOf(first, Math.max(first, clamp(last + step))));
    else {
      const by = Math.max(-first, Math.min(BUCKETS - 1 - last, step));
      select(rangeOf(first + by, last + by));
    }
    event.preventDefault();
    event.stopPropagation();
  };
  const text = shown && `${clockTime(shown.from)} to ${clockTime(shown.to)}`;
  return (
    <div class="timeline">
      <div class="lane-names">
        {LANES.map(({ name }, lane) => (
          <div key={name}>
            {name} <span>{formatCount(volume.lanes[lane]?.reduce((sum, count) => sum + count) ?? 0)}</span>
          </div>
        ))}
      </div>
      <div
        class="lanes"
        ref={ref}
        role="slider"
        tabIndex={0}
        aria-label="Time range"
        aria-valuemax={BUCKETS - 1}
        aria-valuenow={first}
        aria-valuetext={text ?? "All records. Arrow keys select a range, and with Shift resize it."}
        onKeyDown={onKeyDown}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          drag.value = { volume, start: bucketAt(event), end: bucketAt(event) };
        }}
        onPointerMove={(event) => {
          if (drag.value) drag.value = { ...drag.value, end: bucketAt(event) };
        }}
        onPointerUp={(event) => drag.value && select(rangeOf(drag.value.start, bucketAt(event)))}
        onPointerCancel={() => select(range.value)}
      >
        <svg viewBox={`0 0 ${BUCKETS} ${LANES.length * LANE_HEIGHT}`} preserveAspectRatio="none" aria-hidden="true">
          {shown && <rect class="chosen" x={first} width={last - first + 1} height="100%" />}
          {LANES.map(({ name }, lane) => (
            <path key={name} class={name} d={barsOf(volume.lanes[lane] ?? [], lane)} />
          ))}
        </svg>
      </div>
      <div class="axis subtle">
        <span>{!isEmpty.value && clockTime(volume.from).slice(0, 8)}</span>
        <span class="chosen-range">
          {text ?? "Drag to select a time range"}
          {range.value && <IconButton icon={X} label="Clear the time range" onClick={() => select(undefined)} />}
        </span>
        <span>{!isEmpty.value && clockTime(volume.to).slice(0, 8)}</span>
      </div>
    </div>
  );
}

/** Each lane has its own scale, so that one error shows beside a thousand debug records. */
function barsOf(counts: number[], lane: number): string {
  const peak = Math.max(...counts);
  const floor = (lane + 1) * LANE_HEIGHT;
  return counts
    .map((count, i) =>
      count ? `M${i} ${floor}v-${Math.max(2.5, (count / peak) * (LANE_HEIGHT - 2))}h.8V${floor}z` : "",
    )
    .join("");
}
