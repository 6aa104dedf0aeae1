import { labelOf } from "../../../agent/frames.js";
import { isOfFormat1 } from "../../../agent/tap.js";
import { toJson } from "../../../common/json.js";
import { randomId } from "../../../common/protocol.js";
import { inMicrotask } from "../../../common/scheduling.js";
import { STRIPPED } from "../../../common/stripped.js";
import { hook } from "../../../core/current-hook.js";
import { maskedText } from "../../../redact/masked-text.js";
import { BoundedLog, type Item } from "../bounded-log.js";
import { HeardErrors } from "../heard-errors.js";
import type { Batch, Counts, Entry } from "../protocol.js";
import { Sender } from "./sender.js";

/**
 * A record leaves at the call, since the page may hang or go at any moment. Each batch costs Playwright time, so with
 * this many unanswered the next records wait for the end of the task, and then for an answer.
 */
const UNANSWERED = { atCall: 20, atAll: 100, characters: 16 * 2 ** 20 } as const;

type Waiting = Item & { entry: Entry };

/** Gathers a document's records into batches. It sets no timer, since a test may have stopped the page's clock. */
export class Outbox {
  readonly sender: Sender = new Sender(() => this.hasNews && this.sendSoon());
  private readonly id = randomId();
  private batches = 0;
  private log = new BoundedLog<Waiting>();
  private heard = new HeardErrors();
  private hasNews = false;
  private isScheduled = false;
  private loggers = 0;
  private isOld = false;

  constructor() {
    addEventListener("beforeunload", () => this.sender.isBroken || this.send());
    addEventListener("pagehide", () => {
      this.send();
      this.sender.leave();
    });
    addEventListener("pageshow", ({ persisted }) => persisted && this.sender.resume());
  }

  connect(binding: string): void {
    this.takeBatch();
    this.sender.connect(binding);
  }

  add(entry: Entry, order: number): void {
    this.log.add({ kind: entry.kind, logger: entry.name, order, size: entry.values.length, entry });
    this.hasNews = true;
    if (this.hasRoom(UNANSWERED.atCall)) this.send();
    else this.sendSoon();
  }

  count(counts: Partial<Counts>): void {
    this.log.addCounts(counts);
    this.sendSoon();
  }

  noteHeard(clue: string): void {
    this.heard.add(clue, 1);
    this.sendSoon();
  }

  take(): string[] {
    return [...(this.sender.isBroken ? this.sender.takeUnanswered() : []), this.takeBatch()];
  }

  private takeBatch(): string {
    // The text of a query often holds a secret that the app has not told `redact` of.
    const url = maskedText(location.href.replace(/[?#].*|(?<=^data:).*/s, ""));
    if (this.loggers !== hook.nodes.size)
      this.isOld ||= [...hook.nodes.values()].some((node) => isOfFormat1(node.logger));
    this.loggers = hook.nodes.size;
    const batch: Batch = {
      id: `${this.id}.${this.batches++}`,
      url,
      label: window === window.top ? undefined : maskedText(labelOf(window)),
      entries: this.log.list().map(({ entry }) => entry),
      counts: this.log.counts,
      heard: this.heard.list(),
      isOld: this.isOld,
      isStripped: STRIPPED in globalThis,
    };
    this.log = new BoundedLog();
    this.heard = new HeardErrors();
    this.hasNews = false;
    return toJson(batch);
  }

  private hasRoom(limit: number): boolean {
    const { isBroken, unanswered, characters } = this.sender;
    return !isBroken && unanswered.size < limit && characters < UNANSWERED.characters;
  }

  private sendSoon(): void {
    this.hasNews = true;
    if (this.isScheduled) return;
    this.isScheduled = true;
    inMicrotask(() => {
      this.isScheduled = false;
      if (this.sender.isLeaving || this.hasRoom(UNANSWERED.atAll)) this.send();
    });
  }

  private send(): void {
    if (this.hasNews) this.sender.send(this.takeBatch());
  }
}
