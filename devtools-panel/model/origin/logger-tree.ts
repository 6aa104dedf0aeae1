import { signal } from "@preact/signals";
import type { RowLogger } from "../records/row.js";
import type { Source } from "../records/source.js";
import { Activity } from "./activity.js";

/** The runtime's own limits, with room for rules and other frames. Only a file or a tampered page can pass them. */
const MAX_LOGGERS = 200_000;
const MAX_SEGMENTS = 64;
/** A tree up to this size starts expanded. */
const SMALL_TREE = 300;

export class LoggerEntry implements RowLogger {
  readonly children: LoggerEntry[] = [];
  readonly depth: number;
  /** Whether a page has made it. One that only has a rule has not loaded yet. */
  isSeen = false;
  isOpen = true;
  source: Source | undefined;
  /** For the whole subtree. */
  records = 0;
  suppressed = 0;
  activity: Activity | undefined;
  /** Its own suppressed calls, by level. */
  suppressedAtLevel: Map<number, number> | undefined;
  /** Its own calls that a message rule or a site's rule suppressed, by the report's key. */
  mutedCalls: Map<string, number> | undefined;
  /** Its own records that are not in the totals yet. */
  uncounted = 0;

  constructor(
    readonly originName: string,
    readonly name: string,
    readonly segment: string,
    readonly parent: LoggerEntry | undefined,
  ) {
    this.depth = parent ? parent.depth + 1 : 0;
    parent?.children.push(this);
  }
}

/** One origin's loggers, merged from all its frames and workers, with their counts. */
export class LoggerTree {
  readonly root: LoggerEntry;
  /** Goes up when loggers are added, opened or closed. */
  readonly shape = signal(0);
  /** Goes up when counts change. */
  readonly counts = signal(0);
  private readonly entries = new Map<string, LoggerEntry>();
  private readonly touched: LoggerEntry[] = [];
  private added: LoggerEntry[] = [];
  private hasNewCounts = false;

  constructor(private readonly originName: string) {
    this.root = new LoggerEntry(originName, "", "root", undefined);
    this.entries.set("", this.root);
  }

  get all(): Iterable<LoggerEntry> {
    return this.entries.values();
  }

  find(name: string): LoggerEntry | undefined {
    return this.entries.get(name);
  }

  /** Makes the entry and its ancestors if need be. Past a limit, the nearest ancestor stands in. */
  obtain(name: string): LoggerEntry {
    const known = this.entries.get(name);
    if (known) return known;
    let entry = this.root;
    for (const segment of name.split(".", MAX_SEGMENTS).filter(Boolean)) {
      const next = entry.name ? `${entry.name}.${segment}` : segment;
      if (!this.entries.has(next)) {
        if (this.entries.size >= MAX_LOGGERS) break;
        this.entries.set(next, new LoggerEntry(this.originName, next, segment, entry));
      }
      entry = this.entries.get(next) as LoggerEntry;
    }
    return entry;
  }

  see(name: string): LoggerEntry {
    const entry = this.obtain(name);
    for (let at: LoggerEntry | undefined = entry; at && !at.isSeen; at = at.parent) {
      at.isSeen = true;
      this.added.push(at);
    }
    return entry;
  }

  countRecord(entry: LoggerEntry): void {
    if (!entry.uncounted++) this.touched.push(entry);
  }

  /** The key is as a report gives it: a level, or what tells of a muted call. */
  countSuppressed(name: string, key: string, count: number): void {
    const entry = this.see(name);
    const level = Number(key);
    if (level >= 0) entry.suppressedAtLevel = addCount(entry.suppressedAtLevel, level, count);
    else entry.mutedCalls = addCount(entry.mutedCalls, key, count);
    for (let at: LoggerEntry | undefined = entry; at; at = at.parent) at.suppressed += count;
    this.hasNewCounts = true;
  }

  /** Shows what a batch changed. An imported log has no `now`, and so no activity. */
  commit(now?: number): void {
    if (this.touched.length || this.hasNewCounts) this.counts.value++;
    this.hasNewCounts = false;
    for (const entry of this.touched.splice(0)) {
      for (let at: LoggerEntry | undefined = entry; at; at = at.parent) {
        at.records += entry.uncounted;
        if (now === undefined) continue;
        at.activity ??= new Activity();
        at.activity.add(now, entry.uncounted);
      }
      entry.uncounted = 0;
    }
    if (!this.added.length) return;
    if (this.entries.size > SMALL_TREE) for (const entry of this.added) entry.isOpen = !entry.parent;
    this.added = [];
    this.shape.value++;
  }

  setOpen(entry: LoggerEntry, isOpen: boolean): void {
    entry.isOpen = isOpen;
    this.shape.value++;
  }

  clearCounts(): void {
    for (const entry of this.entries.values()) {
      entry.records = entry.suppressed = 0;
      entry.activity = entry.suppressedAtLevel = entry.mutedCalls = undefined;
    }
    this.counts.value++;
  }
}

function addCount<Key>(counts: Map<Key, number> | undefined, key: Key, count: number): Map<Key, number> {
  return (counts ?? new Map<Key, number>()).set(key, (counts?.get(key) ?? 0) + count);
}
