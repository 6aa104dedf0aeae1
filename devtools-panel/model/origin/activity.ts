export const ACTIVITY_BARS = 15;
const BAR_MS = 2000;

/** How many records arrived in each of the last few moments. */
export class Activity {
  private readonly bars: number[] = new Array(ACTIVITY_BARS).fill(0);
  private latest = 0;

  add(now: number, count: number): void {
    this.read(now);
    this.bars[ACTIVITY_BARS - 1] = (this.bars.at(-1) ?? 0) + count;
  }

  /** The oldest first. */
  read(now: number): readonly number[] {
    const bar = Math.floor(now / BAR_MS);
    const passed = Math.min(bar - this.latest, ACTIVITY_BARS);
    if (passed > 0) this.bars.copyWithin(0, passed).fill(0, ACTIVITY_BARS - passed);
    this.latest = bar;
    return this.bars;
  }
}
