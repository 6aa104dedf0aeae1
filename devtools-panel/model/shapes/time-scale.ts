const BUCKETS = 32;
const MIN_WIDTH_MS = 16;

/** Cuts time into buckets. They double in width and start on a multiple of it, so old counts fit a wider scale. */
export class TimeScale {
  readonly from: number;
  readonly width: number;

  /** Covers both times, and any between. */
  constructor(first: number, last: number, leastWidth = MIN_WIDTH_MS) {
    this.width = 2 ** Math.ceil(Math.log2(Math.max(leastWidth, (last - first) / (BUCKETS - 2))));
    this.from = Math.floor(first / this.width) * this.width;
  }

  covers(time: number): boolean {
    return time >= this.from && time < this.from + this.width * BUCKETS;
  }

  /** A file can hold any time at all, so one that is out of reach goes into the nearest bucket. */
  bucketOf(time: number): number {
    return Math.max(0, Math.min(BUCKETS - 1, Math.floor((time - this.from) / this.width) || 0));
  }

  /** The counts of another scale's buckets, in this one's. */
  convert(counts: number[], other: TimeScale): number[] {
    const converted = emptyBuckets();
    counts.forEach((count, bucket) => {
      if (count) (converted[this.bucketOf(other.from + bucket * other.width)] as number) += count;
    });
    return converted;
  }
}

export function emptyBuckets(): number[] {
  return new Array(BUCKETS).fill(0);
}
