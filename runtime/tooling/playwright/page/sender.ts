import { outsideZone } from "../../../common/scheduling.js";
import { ENDPOINT, type Endpoint } from "../protocol.js";
import { park, takeParked } from "./parking.js";

type Binding = (batch: string) => Promise<void>;

/** Hands batches to the fixture, and holds each until it is answered. The fixture skips one that it gets twice. */
export class Sender {
  /** Playwright's bindings fail in a page that has given arrays a `toJSON`. The fixture then comes for the records. */
  isBroken = false;
  isLeaving = false;
  characters = 0;
  readonly unanswered: Set<string> = new Set();
  private binding = "";
  private readonly isTop = window === window.top;

  constructor(private readonly onAnswer: () => void) {}

  /** What an earlier test left behind is not this one's. */
  connect(binding: string): void {
    this.binding = binding;
    this.isBroken = false;
    this.takeUnanswered();
    // An app, or its test, may list the page's globals.
    if (binding in globalThis) Object.defineProperty(globalThis, binding, { enumerable: false });
    this.resume();
  }

  send(batch: string): void {
    if (this.unanswered.has(batch)) return;
    const { binding } = this;
    this.unanswered.add(batch);
    this.characters += batch.length;
    if (this.isLeaving) this.leave();
    outsideZone(async () => {
      try {
        await (Reflect.get(globalThis, binding) as Binding)(batch);
        if (this.unanswered.delete(batch)) this.characters -= batch.length;
        this.onAnswer();
      } catch {
        this.isBroken ||= binding === this.binding;
      }
    });
  }

  takeUnanswered(): string[] {
    const batches = [...this.unanswered];
    this.unanswered.clear();
    this.characters = 0;
    return batches;
  }

  leave(): void {
    this.isLeaving = true;
    if (!this.unanswered.size) return;
    if (this.isTop) park(this.binding, [...this.unanswered]);
    // The page shares a frame's storage, and would see what that parked.
    else for (const batch of this.unanswered) topEndpoint()?.send(batch);
  }

  resume(): void {
    this.isLeaving = false;
    if (this.isTop) for (const batch of takeParked(this.binding)) this.send(batch);
  }
}

function topEndpoint(): Endpoint | undefined {
  try {
    return Reflect.get(window.top ?? {}, Symbol.for(ENDPOINT));
  } catch {
    // It has another origin.
  }
}
