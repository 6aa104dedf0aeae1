import { startTimer } from "../timer.js";

/** How long after `flush()` or `close()` a pause may keep a Node process open. */
const FLUSH_PATIENCE = 5000;
/** The same after the process has run out of work. It is enough for one retry at the default pace. */
const EXIT_PATIENCE = 2000;

/** Keeps the pauses between requests, and decides when there is no more time for them. */
export class Pacer {
  private pause: { until: number; isAskedFor: boolean } | undefined;
  /** A pause that ends by this time keeps a Node process open. */
  private holdUntil = 0;
  /** A pause that ends after this time is not waited for. */
  private deadline = Infinity;
  private reconsider: (() => void) | undefined;

  /** Puts off the next request. A pause that the server asked for is never cut short. */
  pauseFor(milliseconds: number, isAskedFor: boolean): void {
    this.pause = { until: performance.now() + milliseconds, isAskedFor };
  }

  endBackOff(): void {
    if (!this.pause?.isAskedFor) this.pause = undefined;
    this.reconsider?.();
  }

  /** Says that the app waits for the records. */
  hold(): void {
    this.holdUntil = performance.now() + FLUSH_PATIENCE;
    this.reconsider?.();
  }

  /** Says that the handler or the process is about to end. */
  setDeadline(): void {
    this.deadline = Math.min(this.deadline, Math.max(this.holdUntil, performance.now() + EXIT_PATIENCE));
    this.reconsider?.();
  }

  /** Says that no record waits. A process that seemed about to end may then go on. */
  clearDeadline(): void {
    this.deadline = Infinity;
  }

  /** Waits until the next request may start. Gives false if there is no time left for one. */
  async wait(): Promise<boolean> {
    while (this.pause && this.pause.until <= this.deadline) await this.sleep(this.pause.until);
    if (!this.pause) return true;
    if (this.pause.isAskedFor || performance.now() >= this.deadline) return false;
    // One last try, at once.
    this.pause = undefined;
    this.deadline = performance.now();
    return true;
  }

  private sleep(until: number): Promise<void> {
    return new Promise((resolve) => {
      const onElapsed = (): void => {
        this.pause = undefined;
        resolve();
      };
      const delay = Math.round(until - performance.now());
      if (delay <= 0) return onElapsed();
      const timer = startTimer(onElapsed, delay, () => this.setDeadline());
      if (until <= this.holdUntil || this.deadline < Infinity) timer.hold();
      this.reconsider = () => {
        timer.cancel();
        resolve();
      };
    });
  }
}
