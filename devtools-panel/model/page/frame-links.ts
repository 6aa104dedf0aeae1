import { signal } from "@preact/signals";
import { Link, type LinkOwner } from "./link.js";

const MAX_LINKS = 50;
const SEARCH_MS = 500;
/** Any frame is out of reach for a moment while it loads, which is not worth a message. */
const SEARCHES_TO_TELL = 5;

/** Keeps a link to each of the page's cross-origin frames, where the browser gives a way in. */
export class FrameLinks {
  /** How many such frames no agent serves. */
  readonly unreachable = signal(0);
  private readonly byUrl = new Map<string, Link>();
  private misses = 0;
  private isStopped = false;

  constructor(
    private readonly owner: LinkOwner,
    private readonly page: Link,
    private readonly onSearch: () => void,
  ) {}

  get links(): Link[] {
    return [...this.byUrl.values()];
  }

  async follow(): Promise<void> {
    const { listFrames, sleep } = this.owner.host;
    while (!this.isStopped) {
      const listed = (this.page.foreignFrames.peek() && (await listFrames?.())) || [];
      if (this.isStopped) return;
      this.linkTo(new Set(listed.filter((url) => /^https?:/.test(url))));
      const served = this.links.reduce((sum, link) => sum + link.foreignFrames.peek(), 0);
      const missing = Math.max(0, this.page.foreignFrames.peek() - served);
      this.misses = missing ? this.misses + 1 : 0;
      this.unreachable.value = !listFrames || this.misses >= SEARCHES_TO_TELL ? missing : 0;
      this.onSearch();
      await sleep(SEARCH_MS);
    }
  }

  stop(): void {
    this.isStopped = true;
    this.linkTo(new Set());
  }

  private linkTo(urls: Set<string>): void {
    for (const [url, link] of this.byUrl) {
      if (urls.has(url)) continue;
      link.stop();
      this.byUrl.delete(url);
      // Its agent may have served other frames of its origin, one of which must take over.
      for (const other of this.links) other.wake();
    }
    for (const url of urls) {
      if (this.byUrl.has(url) || this.byUrl.size >= MAX_LINKS) continue;
      const link = new Link(this.owner, url);
      this.byUrl.set(url, link);
      link.run();
    }
  }
}
