import type { FailedRequest, Host } from "../../host.js";
import type { RecordStore } from "../records/record-store.js";
import { createRequestRow, RequestLogger } from "../records/request-row.js";

/** How many are kept while the panel shows its empty state. */
export const MAX_WAITING = 1000;
/** How long they wait for a page that does not answer. */
const PATIENCE_MS = 3000;

/** What the list of failed requests needs to know of the inspected page. */
export interface RequestsPage {
  originName(): string;
  /** Whether the page or one of its frames has a tree. */
  hasRuntime(): boolean;
  redacts(): boolean;
  wake(): void;
}

/**
 * Puts the browser's failed requests among the records. Each waits for a pull that began after it, which tells whether
 * the page has navigated, and whether it redacts.
 */
export class FailedRequests {
  private arrived: FailedRequest[] = [];
  /** Those that the pull now under way began after. */
  private asked: FailedRequest[] = [];
  /** Those of a page without Loggrove, which would otherwise take the place of the offer to capture. */
  private waiting: FailedRequest[] = [];
  private dropped = 0;
  /** The browser reports a failure some time after it, and so perhaps after it was cleared. */
  private clearedUpTo = 0;
  /** An earlier document redacted until then. */
  private maskedUpTo = 0;
  private didRedact = false;
  private isTimed = false;
  private readonly loggers = new Map<string, RequestLogger>();

  constructor(
    private readonly host: Host,
    private readonly store: RecordStore,
    private readonly page: RequestsPage,
  ) {}

  start(): void {
    this.host.onRequestFailed?.((request) => {
      if (this.arrived.push(request) === 1) this.page.wake();
      if (!this.isTimed) this.outwaitPage();
    });
  }

  /** Call it after each of the page's replies. */
  receive(): void {
    this.didRedact = this.page.redacts();
    this.list(this.asked);
    this.asked = this.arrived.splice(0);
    if (this.asked.length) this.page.wake();
  }

  /** Lists the last document's requests, before the navigation is marked. The next document began at `time`. */
  leavePage(time: number): void {
    if (this.didRedact) this.maskedUpTo = time;
    const all = [...this.asked.splice(0), ...this.arrived];
    this.arrived = all.filter(({ failed }) => failed >= time);
    this.list(all.filter(({ failed }) => failed < time));
    this.waiting = this.waiting.filter(({ failed }) => failed >= time);
    this.dropped = 0;
  }

  clear(upTo: number): void {
    this.clearedUpTo = upTo;
  }

  private async outwaitPage(): Promise<void> {
    this.isTimed = true;
    while (this.asked.length || this.arrived.length) {
      const oldest = this.asked[0] ?? this.arrived[0];
      await this.host.sleep(PATIENCE_MS);
      if (oldest === (this.asked[0] ?? this.arrived[0]))
        this.list([...this.asked.splice(0), ...this.arrived.splice(0)]);
    }
    this.isTimed = false;
  }

  private list(requests: FailedRequest[]): void {
    const { page, store } = this;
    if (!requests.length && !this.waiting.length) return;
    this.waiting = this.waiting.concat(requests).filter(({ failed }) => failed >= this.clearedUpTo);
    if (!page.hasRuntime() && !store.records.peek()) {
      this.dropped += this.waiting.splice(0, this.waiting.length - MAX_WAITING).length;
      return;
    }
    const name = page.originName();
    const logger = this.loggers.get(name) ?? new RequestLogger(name);
    this.loggers.set(name, logger);
    // The tab may have another origin already, whose first reply is still to come.
    const maskedUpTo = page.redacts() || this.didRedact ? Infinity : this.maskedUpTo;
    store.add(this.waiting.splice(0).map((request) => createRequestRow(request, logger, request.failed < maskedUpTo)));
    store.dropped.value += this.dropped;
    this.dropped = 0;
  }
}
