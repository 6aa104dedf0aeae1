import { snapshotValues } from "../common/values/write.js";
import { type DraftRecord, type Hook, refresh } from "../core/hook.js";
import type { Handler } from "../core/types.js";
import { type Report, WIRE_OFF } from "./protocol.js";
import { Queue } from "./queue.js";
import { TreeChanges } from "./tree-changes.js";

/** Not `crypto.randomUUID`, which pages on plain HTTP lack. */
export function randomId(): string {
  return Math.random().toString(36).slice(2) + Date.now().toString(36);
}

/** One panel's hold on one tree: it snapshots each record at the call, and queues it for the next report. */
export class Tap {
  readonly queue = new Queue();
  private readonly changes: TreeChanges;
  private readonly handler: Handler;
  private isAnnounced = false;

  constructor(
    readonly hook: Hook,
    private readonly identity: Pick<Report, "kind" | "label">,
    onRecord: () => void,
  ) {
    this.changes = new TreeChanges(hook);
    const since = Date.now();
    this.handler = {
      emit: (record) => {
        // A worker holds its first records back, so these can be older than the tap.
        this.enqueue(record as DraftRecord, hook.recorded - 1, record.time < since ? 1 : 0);
        onRecord();
      },
    };
    hook.id ??= randomId();
    const kept = Math.min(hook.recorded, hook.backlog.length);
    for (let number = hook.recorded - kept; number < hook.recorded; number++) {
      this.enqueue(hook.backlog[number % hook.capacity] as DraftRecord, number, 1);
    }
    hook.taps.push(this.handler);
    hook.watchedUntil = Infinity;
    refresh(hook);
  }

  /** The next batch of records, and what else changed; nothing if nothing did. */
  report(inspect?: string): Report | undefined {
    const records = this.queue.takeBatch();
    const changes = this.changes.take(inspect);
    if (this.isAnnounced && !records.length && !Object.keys(changes).length) return;
    this.isAnnounced = true;
    return { id: this.hook.id as string, ...this.identity, records, ...changes };
  }

  /** Everything that is waiting, at once. */
  drain(inspect?: string): Report[] {
    const reports = [this.report(inspect)];
    while (this.queue.length) reports.push(this.report(inspect));
    return reports.filter((report) => report !== undefined);
  }

  /** Returns the tree to full speed, unless another panel still watches it. */
  release(): void {
    const { hook } = this;
    hook.taps = hook.taps.filter((tap) => tap !== this.handler);
    if (!hook.taps.length) {
      hook.watchedUntil = 0;
      // The panel may meet this tree again, as it does a shared worker's after a reload, and must not count twice.
      for (const node of hook.nodes.values()) node.suppressed = {};
    }
    refresh(hook);
  }

  private enqueue(record: DraftRecord, number: number, late: 0 | 1): void {
    const values = JSON.stringify(snapshotValues(record));
    this.queue.push([
      number,
      record.time,
      record.name,
      Math.min(record.level, WIRE_OFF),
      record.site ?? "",
      values,
      late,
    ]);
  }
}
