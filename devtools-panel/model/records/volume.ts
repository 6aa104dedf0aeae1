import type { Row } from "./row.js";

/** Each lane takes the levels from its own up to the lane before. */
export const LANES = [
  { name: "error", from: 40 },
  { name: "warn", from: 30 },
  { name: "info", from: 20 },
  { name: "debug", from: 0 },
] as const;

export interface TimeRange {
  from: number;
  /** Left out. */
  to: number;
}

export interface Volume extends TimeRange {
  /** For each lane, the records in each bucket. */
  lanes: number[][];
}

/** How many records there are of each level over time. */
export function measureVolume(rows: Row[], buckets: number): Volume {
  const first = rows[0]?.order ?? 0;
  // Buckets double in width and start on a multiple of it, so that bars hold still as records arrive.
  const width = 2 ** Math.ceil(Math.log2(Math.max(16, ((rows.at(-1)?.order ?? 0) - first) / (buckets - 2))));
  const from = Math.floor(first / width) * width;
  const lanes = LANES.map((): number[] => new Array(buckets).fill(0));
  for (const row of rows) {
    if (row.marker) continue;
    let lane = 0;
    while (row.level < (LANES[lane]?.from ?? 0)) lane++;
    ((lanes[lane] as number[])[Math.floor((row.order - from) / width)] as number)++;
  }
  return { from, to: from + width * buckets, lanes };
}
