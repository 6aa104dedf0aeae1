import { effect, type Signal, signal } from "@preact/signals";
import { dependOn } from "../common/depend-on.js";
import { inNextTask } from "../common/next-task.js";
import type { Test } from "../records/matches.js";
import type { RecordStore, StoreListener } from "../records/record-store.js";
import type { RecordView } from "../records/record-view.js";
import { countUpTo, type Key, type RecordRow, type Row, START } from "../records/row.js";
import { forgetLearner, type Learner, learnerOf } from "./learner.js";
import { type Ranking, Tallies } from "./tallies.js";

const SLICE_MS = 8;
const PUBLISH_MS = 400;
/** A short count is shown only when it is whole. */
const FIRST_PUBLISH_MS = 200;
/** How much JSON may be read between two looks at the clock. */
const CHARACTERS_PER_CLOCK_CHECK = 4000;

export interface PatternList extends Ranking {
  /** Goes up when the developer asks for other records. */
  generation: number;
  /** The share of the records that has been counted, until all have been. */
  progress: number | undefined;
}

/** One pass over the store with one test, which then keeps up with it. */
interface Count {
  test: Test;
  tallies: Tallies;
  /** Rows up to this key have been counted. */
  upTo: Key;
  hasCaughtUp: boolean;
  /** Leaves the last list on show until it has caught up. */
  isQuiet: boolean;
  isOff: boolean;
}

/**
 * Groups the records on show by logger and shape. It works only between `start` and its stop, in slices, so that typing
 * never waits for it.
 */
export class Patterns implements StoreListener {
  readonly list: Signal<PatternList> = signal({ patterns: [], rest: 0, generation: 0, progress: 0 });
  private count: Count;
  private generation = 0;
  private viewGeneration: number;
  /** The learner has seen the rows up to this key, hidden ones too. */
  private studied = START;
  private isChanged = true;
  private nextPublish = performance.now() + FIRST_PUBLISH_MS;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isScheduled = false;

  constructor(
    private readonly store: RecordStore,
    private readonly view: RecordView,
  ) {
    this.viewGeneration = view.generation.peek();
    this.count = this.newCount(false);
  }

  /** Returns how to stop. */
  start(): () => void {
    this.store.listeners.add(this);
    const stop = effect(() => {
      dependOn(this.view.generation, this.view.revision);
      this.schedule();
    });
    return () => {
      stop();
      clearTimeout(this.timer);
      this.store.listeners.delete(this);
      forgetLearner(this.store.rows);
    };
  }

  added(rows: Row[]): void {
    const { count, learner } = this;
    for (const row of this.counted(rows)) count.tallies.add(learner.see(row), row.order);
  }

  removed(rows: Row[]): void {
    const { count, learner } = this;
    for (const row of this.counted(rows)) {
      if (!count.tallies.removeOldest(learner.see(row), row.order)) count.isOff = true;
    }
  }

  cleared(): void {
    this.studied = START;
    this.restart();
  }

  private get learner(): Learner {
    return learnerOf(this.store.rows);
  }

  /** Those of the rows that belong in what has been counted so far. */
  private counted(rows: Row[]): RecordRow[] {
    const { upTo, test } = this.count;
    const records = rows.slice(0, countUpTo(rows, upTo)).filter((row): row is RecordRow => !row.marker && test(row));
    this.isChanged ||= records.length > 0;
    return records;
  }

  private newCount(isQuiet: boolean): Count {
    return { test: this.view.test, tallies: new Tallies(), upTo: START, hasCaughtUp: false, isQuiet, isOff: false };
  }

  private restart(): void {
    this.count = this.newCount(false);
    this.generation++;
    this.nextPublish = performance.now() + FIRST_PUBLISH_MS;
  }

  private schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    inNextTask(() => {
      this.isScheduled = false;
      // The records' own search goes first, and says when it has ended.
      if (this.store.listeners.has(this) && !this.view.isSearching) this.work();
    });
  }

  private work(): void {
    const deadline = performance.now() + SLICE_MS;
    this.followTest();
    const { count, learner } = this;
    const { end } = this.view;
    count.upTo = this.walk(count.upTo, end, deadline, (row) => {
      if (!count.test(row)) return;
      count.tallies.add(learner.see(row), row.order);
      this.isChanged = true;
    });
    const isCounted = this.isDone(count.upTo, end);
    if (isCounted && !count.hasCaughtUp) {
      count.hasCaughtUp = this.isChanged = true;
      this.nextPublish = 0;
    }
    this.isChanged ||= !count.hasCaughtUp;
    if (isCounted) this.study(deadline);
    if (!isCounted || !this.isDone(this.studied, count.upTo) || this.isStale) this.schedule();
    if (count.hasCaughtUp || !count.isQuiet) this.publish();
  }

  /** Whether time alone has changed the test, as with `age:`, or the counts are off. */
  private get isStale(): boolean {
    return this.count.test !== this.view.test || this.count.isOff;
  }

  private followTest(): void {
    const generation = this.view.generation.peek();
    if (generation !== this.viewGeneration) this.restart();
    else if (this.isStale && this.count.hasCaughtUp) this.count = this.newCount(true);
    this.viewGeneration = generation;
  }

  /** Hidden records tell what changes as well, so that a query does not alter a shape. */
  private study(deadline: number): void {
    const { count, learner } = this;
    const { revision } = learner;
    this.studied = this.walk(this.studied, count.upTo, deadline, (row) => void (count.test(row) || learner.see(row)));
    this.isChanged ||= learner.revision !== revision;
  }

  private isDone(upTo: Key, end: Key): boolean {
    return countUpTo(this.store.rows, upTo) >= countUpTo(this.store.rows, end);
  }

  /** Visits the records after one key and up to another, until the deadline. Returns how far it came. */
  private walk(after: Key, end: Key, deadline: number, visit: (row: RecordRow) => void): Key {
    const { rows } = this.store;
    let last = after;
    let work = 0;
    for (let at = countUpTo(rows, after), to = countUpTo(rows, end); at < to; at++) {
      const row = rows[at] as Row;
      last = row;
      if (row.marker) continue;
      visit(row);
      work += row.json.length;
      if (work < CHARACTERS_PER_CLOCK_CHECK) continue;
      if (performance.now() > deadline) break;
      work = 0;
    }
    return last;
  }

  private publish(): void {
    clearTimeout(this.timer);
    if (!this.isChanged) return;
    const wait = this.nextPublish - performance.now();
    if (wait > 0) {
      this.timer = setTimeout(() => this.schedule(), wait);
      return;
    }
    const { rows } = this.store;
    const { tallies, upTo, hasCaughtUp } = this.count;
    const progress = hasCaughtUp ? undefined : countUpTo(rows, upTo) / rows.length;
    this.isChanged = false;
    this.list.value = { ...tallies.rank(), generation: this.generation, progress };
    this.nextPublish = performance.now() + PUBLISH_MS;
  }
}
