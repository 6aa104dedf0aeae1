import { LOG_LIMIT } from "./bounded-log.js";

/**
 * Counts the uncaught errors that a page's listeners heard, by a piece of their messages. Playwright reports most of
 * them too, but not one that the app has handled, or the browser's own about a `ResizeObserver`.
 */
export class HeardErrors {
  private readonly counts = new Map<string, number>();

  add(clue: string, count: number): void {
    this.counts.set(clue, (this.counts.get(clue) ?? 0) + count);
    if (this.counts.size > LOG_LIMIT.records) this.counts.delete(this.counts.keys().next().value as string);
  }

  list(): [clue: string, count: number][] {
    return [...this.counts];
  }

  /** Takes out the error that best fits what Playwright has reported. Returns whether there was one. */
  take(reported: string): boolean {
    const fitting = this.list().filter(([clue]) => reported.includes(clue));
    const [best] = fitting.sort(([one], [other]) => other.length - one.length);
    if (!best) return false;
    const [clue, count] = best;
    if (count > 1) this.counts.set(clue, count - 1);
    else this.counts.delete(clue);
    return true;
  }
}
