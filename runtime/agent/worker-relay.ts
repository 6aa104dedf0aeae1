import { type Report, randomId, WORKER_CHANNEL, type WorkerMessage } from "../common/protocol.js";
import type { RewindRequest } from "../common/rewind-protocol.js";
import type { Settings } from "../common/settings/types.js";
import { Queue } from "./queue.js";

interface Inbox {
  identity: Pick<Report, "id" | "kind" | "label">;
  queue: Queue;
  changes: Report[];
  /** These wait for the records among which they belong. */
  rewinds: Report[];
}

/** Holds what the origin's workers send until the next pull. Nothing waits for a worker, so none can stall the rest. */
export class WorkerRelay {
  hasMetWorker = false;
  private readonly agent = randomId();
  private readonly inboxes = new Map<string, Inbox>();
  private channel: BroadcastChannel | undefined;
  private askAgain = (): void => {};

  get isWaiting(): boolean {
    return this.inboxes.size > 0;
  }

  /** Keeps the workers relaying, and gives them the settings. */
  ask(settings: Settings | undefined, inspect: string | undefined): void {
    this.askAgain = () =>
      this.post({ kind: "ask", agent: this.agent, since: performance.timeOrigin, settings, inspect });
    this.askAgain();
  }

  /** The workers answer with the next `ask`. */
  rewind(requests: RewindRequest[]): void {
    this.post({ kind: "rewind", agent: this.agent, requests });
  }

  take(): Report[] {
    const reports: Report[] = [];
    for (const [id, { identity, queue, changes, rewinds }] of this.inboxes) {
      reports.push(...changes.splice(0));
      if (queue.length) reports.push({ ...identity, records: queue.takeBatch() });
      if (queue.length) continue;
      reports.push(...rewinds);
      this.inboxes.delete(id);
    }
    return reports;
  }

  /** A message on an open channel would evict the page from the back/forward cache. The next `ask` opens it again. */
  close(): void {
    this.post({ kind: "bye", agent: this.agent });
    this.channel?.close();
    this.channel = undefined;
  }

  private post(message: WorkerMessage): void {
    try {
      this.channel ??= new BroadcastChannel(WORKER_CHANNEL);
      this.channel.onmessage = ({ data }) => this.receive(data);
      this.channel.postMessage(message);
    } catch {
      // Storage is blocked, and channels with it.
    }
  }

  private receive(message: WorkerMessage | undefined): void {
    if (message?.kind === "hello") this.askAgain();
    if (message?.kind !== "report" || message.agent !== this.agent) return;
    const { id, kind, label, records, rewind, ...changes } = message.report;
    const identity = { id, kind, label };
    const inbox = this.inboxes.get(id) ?? { identity, queue: new Queue(), changes: [], rewinds: [] };
    this.inboxes.set(id, inbox);
    this.hasMetWorker = true;
    for (const record of records) inbox.queue.push(record);
    if (Object.keys(changes).length) inbox.changes.push({ ...identity, ...changes, records: [] });
    if (rewind) inbox.rewinds.push({ ...identity, rewind, records: [] });
  }
}
