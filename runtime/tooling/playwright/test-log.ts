import { toJsonLine } from "../../common/values/json-line.js";
import { BoundedLog, type Item } from "./bounded-log.js";
import type { Batch, Counts, Entry } from "./protocol.js";
import type { TestRecord } from "./types.js";

/** A page sends a batch again if it was left before the answer came. */
const REMEMBERED_BATCHES = 100_000;

export interface Line extends Item {
  /** As it is attached. A test may change the record. */
  json: string;
  record: TestRecord;
  /** The page and its address, for a record of a main frame. */
  address: string | undefined;
  /** It was waited for, or has failed the test already. */
  isSettled?: boolean;
}

/** All that the pages of one test have sent. */
export class TestLog {
  /** Called with each new line. */
  readonly listeners: Set<(line: Line) => void> = new Set();
  hasOldRuntime = false;
  isStripped = false;
  /** The numbers of the pages that did not answer when they were last asked. */
  readonly silentPages: Set<number> = new Set();
  private readonly log = new BoundedLog<Line>((line) => {
    if (line.kind === "failing" && line.isSettled) this.settledDrops++;
  });
  private readonly orders = new WeakMap<TestRecord, number>();
  private readonly batches = new Set<string>();
  private order = 0;
  private settledDrops = 0;

  get counts(): Counts {
    return this.log.counts;
  }

  lines(): Line[] {
    return this.log.list();
  }

  orderOf(record: TestRecord): number | undefined {
    return this.orders.get(record);
  }

  /** `page` counts the test's pages from 1. Returns whether the batch was new. */
  add({ id, url, label, entries, counts, isOld, isStripped }: Batch, page: number): boolean {
    if (this.batches.has(id)) return false;
    this.batches.add(id);
    if (this.batches.size > REMEMBERED_BATCHES) this.batches.delete(this.batches.values().next().value as string);
    this.log.addCounts(counts);
    this.hasOldRuntime ||= isOld;
    this.isStripped ||= isStripped;
    const frame = [page > 1 && `page ${page}`, label].filter(Boolean).join(", ") || undefined;
    const address = label === undefined ? `Page ${page} at ${url}` : undefined;
    for (const entry of entries) {
      const json = jsonOf(entry, frame);
      if (json === undefined) {
        this.log.addCounts({ dropped: 1, droppedFailing: Number(entry?.kind === "failing") });
        continue;
      }
      const kind = entry.kind === "failing" || entry.kind === "suppressed" ? entry.kind : "recorded";
      const record: TestRecord = JSON.parse(json);
      const line: Line = { kind, logger: record.name, order: this.order++, size: json.length, json, record, address };
      this.orders.set(record, line.order);
      this.log.add(line);
      for (const listener of this.listeners) listener(line);
    }
    return true;
  }

  /** The failures that were neither waited for nor taken before. `dropped` counts those that are no longer kept. */
  takeFailures(): { lines: Line[]; dropped: number } {
    const lines = this.lines().filter((line) => line.kind === "failing" && !line.isSettled);
    for (const line of lines) line.isSettled = true;
    const dropped = this.counts.droppedFailing - this.settledDrops;
    this.settledDrops += dropped;
    return { lines, dropped };
  }
}

/** Any script of the page can call the binding, with anything. */
function jsonOf(entry: Entry, frame: string | undefined): string | undefined {
  try {
    const { time, name, level, levelName, site, values } = entry;
    if (typeof level !== "number" || [name, levelName, site ?? ""].some((text) => typeof text !== "string")) return;
    // A page's clock may give no number.
    return toJsonLine(
      { time: time ?? Number.NaN, name, level, levelName, site: site?.trim(), frame },
      JSON.parse(values),
    );
  } catch {
    return undefined;
  }
}
