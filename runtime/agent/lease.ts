const LEASE_SECONDS = 10;

/**
 * Notices that a panel has gone, since DevTools closes without a word. It counts ticks and not time, so that a
 * breakpoint, a long task or the back/forward cache does not end it.
 */
export class Lease {
  private ticks = 0;
  private readonly timer: ReturnType<typeof setInterval>;

  constructor(onExpiry: () => void) {
    this.timer = setInterval(() => ++this.ticks > LEASE_SECONDS && onExpiry(), 1000);
  }

  renew(): void {
    this.ticks = 0;
  }

  end(): void {
    clearInterval(this.timer);
  }
}
