import type { RowLogger } from "../records/row.js";
import { type Message, shapeOfMessage } from "./learner.js";
import { emptyBuckets, TimeScale } from "./time-scale.js";

export const MAX_PATTERNS = 10_000;
/** More than are listed, so that a message which begins late in a varied log can still prove itself noisy. */
const MAX_TALLIES = 15_000;
/** A graph has room for at least so many bars, so that a lone record is not drawn as a block. */
const MIN_BARS = 16;

/** The records of one logger that have one shape. */
export interface Pattern {
  key: string;
  logger: RowLogger;
  shape: string;
  /** The highest of its records' levels. */
  level: number;
  count: number;
  /** Its records over time, on the same scale as every other pattern's. */
  bars(): number[];
}

interface Tally {
  message: Message;
  count: number;
  buckets: number[];
}

export interface Ranking {
  /** The noisiest first. */
  patterns: Pattern[];
  /** How many records are in none of them. */
  rest: number;
}

/** Counts records by message and time, in bounded memory. */
export class Tallies {
  private readonly byKey = new Map<string, Tally>();
  private total = 0;
  private unlisted = 0;
  private scale: TimeScale | undefined;
  private first = Infinity;
  private last = -Infinity;

  add(message: Message, time: number): void {
    const scale = this.scaleFor(time);
    let tally = this.byKey.get(message.key);
    if (!tally) {
      if (this.byKey.size >= MAX_TALLIES) this.forgetQuietest();
      tally = { message, count: 0, buckets: emptyBuckets() };
      this.byKey.set(message.key, tally);
    }
    (tally.buckets[scale.bucketOf(time)] as number)++;
    tally.count++;
    this.total++;
  }

  /** Takes away the oldest record. Returns false if it was counted as another message, so that the counts are off. */
  removeOldest(message: Message, time: number): boolean {
    const tally = this.byKey.get(message.key);
    const bucket = this.scale?.bucketOf(time) ?? 0;
    this.first = time;
    if (tally?.buckets[bucket]) {
      tally.buckets[bucket]--;
      if (!--tally.count) this.byKey.delete(message.key);
    } else if (this.unlisted) this.unlisted--;
    else return false;
    this.total--;
    return true;
  }

  /** Messages come together here, and not as they are counted, because later records can change their shapes. */
  rank(): Ranking {
    const groups = new Map<string, Pattern & { tallies: Tally[] }>();
    for (const tally of this.byKey.values()) {
      const { logger, level } = tally.message;
      const shape = shapeOfMessage(tally.message);
      const key = `${logger.originName} ${logger.name}\n${shape}`;
      let group = groups.get(key);
      if (!group) {
        const tallies: Tally[] = [];
        group = { key, logger, shape, level, count: 0, tallies, bars: () => this.barsOf(tallies) };
        groups.set(key, group);
      }
      group.tallies.push(tally);
      group.count += tally.count;
      group.level = Math.max(group.level, level);
    }
    const patterns = [...groups.values()].sort((a, b) => b.count - a.count).slice(0, MAX_PATTERNS);
    return { patterns, rest: patterns.reduce((rest, { count }) => rest - count, this.total) };
  }

  private barsOf(tallies: Tally[]): number[] {
    const scale = this.scale as TimeScale;
    const start = scale.bucketOf(this.first);
    const length = Math.max(MIN_BARS, scale.bucketOf(this.last) + 1 - start);
    const bars: number[] = new Array(length).fill(0);
    return bars.map((_, bar) => tallies.reduce((sum, { buckets }) => sum + (buckets[start + bar] ?? 0), 0));
  }

  private scaleFor(time: number): TimeScale {
    const { scale } = this;
    this.first = Math.min(this.first, time);
    this.last = Math.max(this.last, time);
    if (scale?.covers(time)) return scale;
    const wider = new TimeScale(this.first, this.last, scale?.width);
    if (scale && !wider.covers(time)) return scale;
    if (scale) for (const tally of this.byKey.values()) tally.buckets = wider.convert(tally.buckets, scale);
    this.scale = wider;
    return wider;
  }

  private forgetQuietest(): void {
    const ranked = [...this.byKey.values()].sort((a, b) => b.count - a.count);
    for (const { message, count } of ranked.slice(MAX_PATTERNS)) {
      this.byKey.delete(message.key);
      this.unlisted += count;
    }
  }
}
