import { batch, signal } from "@preact/signals";
import type { Reply, Request } from "../../../runtime/common/protocol.js";
import type { RewindRequest } from "../../../runtime/common/rewind-protocol.js";
import { stampOf } from "../../../runtime/common/settings/stamps.js";
import type { Answer, Host } from "../../host.js";
import type { Origin } from "../origin/origin.js";
import type { PageDocument } from "../records/source.js";
import { readReply } from "./read-reply.js";

/** Pauses between pulls, in milliseconds. They grow from `busy` while nothing happens. */
const PAUSE = { busy: 30, idle: 250, unreachable: 1000, unreachableFrame: 4000 };
/** A pull can go unanswered, behind an `alert` or a navigation. */
const TIMEOUT_MS = 3000;
/** Pulls fail for a moment in any navigation, which is not worth a message. */
const FAILURES_TO_TELL = 6;
/** After a reply that took this long to read, the panel rests as long, so that no page can keep it busy. */
const COSTLY_MS = 200;

export interface LinkOwner {
  host: Host;
  originOf(name: string): Origin;
  /** The logger whose handlers and filters to ask this origin for. */
  inspected(origin: Origin): string | undefined;
  receive(link: Link, origin: Origin, reply: Reply): void;
}

export type LinkState = "connecting" | "connected" | "unreachable" | "damaged" | "newer";

/** Pulls from the page's agent, or from one cross-origin frame's, for as long as it runs. */
export class Link {
  readonly origin = signal<Origin | undefined>(undefined);
  readonly state = signal<LinkState>("connecting");
  readonly foreignFrames = signal(0);
  document: PageDocument | undefined;
  private readonly rewinds: RewindRequest[] = [];
  private agentStamp: number | undefined;
  private pause: number = PAUSE.busy;
  private failures = 0;
  private isStopped = false;
  private isUrgent = false;
  private interrupt = (): void => {};

  constructor(
    private readonly owner: LinkOwner,
    readonly frameUrl: string | undefined,
  ) {}

  async run(): Promise<void> {
    const { host } = this.owner;
    while (!this.isStopped) {
      const origin = this.origin.peek();
      await origin?.saved.settled;
      if (this.isStopped) break;
      this.isUrgent = false;
      let cost = 0;
      const pulled = host.pull(this.frameUrl, origin?.name, this.requestFor(origin)).then(
        (answer) => {
          const start = performance.now();
          batch(() => this.accept(answer, origin));
          cost = performance.now() - start;
        },
        () => this.fail(),
      );
      await Promise.race([pulled.catch(reportFault), host.sleep(TIMEOUT_MS)]);
      if (cost > COSTLY_MS) await host.sleep(cost);
      await new Promise<void>((resolve) => {
        this.interrupt = resolve;
        host.sleep(this.isUrgent ? 0 : this.pause).then(resolve);
      });
    }
  }

  /** Pulls at once, and often for a while. */
  wake(): void {
    this.isUrgent = true;
    this.pause = PAUSE.busy / 4;
    this.interrupt();
  }

  askToRewind(request: RewindRequest): void {
    this.rewinds.push(request);
    this.wake();
  }

  stop(): void {
    this.isStopped = true;
    if (this.document) this.document.isLive = false;
  }

  private requestFor(origin: Origin | undefined): Request {
    if (!origin) return {};
    const settings = origin.settings.peek();
    // Settings that are still being saved may yet be merged with another panel's.
    const isDue = this.agentStamp !== stampOf(settings) && !origin.saved.isSaving;
    const scripts = this.document?.maps.wanted.splice(0);
    return {
      settings: isDue ? settings : undefined,
      inspect: this.owner.inspected(origin),
      scripts: scripts?.length ? scripts : undefined,
      rewinds: this.rewinds.length ? this.rewinds.splice(0) : undefined,
      isFrame: this.frameUrl ? true : undefined,
    };
  }

  private backOff(limit: number): void {
    this.pause = Math.min(this.pause * 1.5, limit);
  }

  private fail(): void {
    this.backOff(this.frameUrl ? PAUSE.unreachableFrame : PAUSE.unreachable);
    if (++this.failures < FAILURES_TO_TELL) return;
    this.state.value = "unreachable";
    this.foreignFrames.value = 0;
  }

  private accept(answer: Answer, asked: Origin | undefined): void {
    if (this.isStopped) return;
    this.failures = 0;
    if (!asked || answer.origin !== asked.name) {
      this.origin.value = this.owner.originOf(answer.origin);
      this.agentStamp = undefined;
      this.isUrgent = true;
      return;
    }
    const reply = readReply(answer.reply);
    this.state.value = reply ? (reply.fault ?? "connected") : "damaged";
    if (!reply) {
      this.backOff(PAUSE.unreachable);
      return;
    }
    this.agentStamp = reply.stamp;
    this.foreignFrames.value = reply.foreignFrames;
    this.owner.receive(this, asked, reply);

    if (reply.reports.length || reply.maps.length) this.pause = PAUSE.busy;
    else this.backOff(PAUSE.idle);
    this.isUrgent ||= reply.more || reply.stamp === undefined;
  }
}

function reportFault(error: unknown): void {
  // jsdom has no `reportError`.
  if (typeof reportError === "function") reportError(error);
  else console.error(error);
}
