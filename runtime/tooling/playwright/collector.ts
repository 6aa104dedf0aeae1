import type { BrowserContext, ConsoleMessage, Page, WebError } from "@playwright/test";
import { randomId } from "../../common/protocol.js";
import { fail } from "../../core/checks.js";
import { PageLink } from "./page-link.js";
import { pageScript } from "./page-script.js";
import type { Setup } from "./protocol.js";
import { TestLog } from "./test-log.js";

/** What `addInitScript` and `exposeBinding` return. Older versions of Playwright return nothing. */
type Installed = { dispose(): Promise<void> } | undefined;

/** Puts the page's script into one test's contexts, and gathers what their pages send. */
export class Collector {
  readonly log: TestLog = new TestLog();
  private readonly watched = new Map<BrowserContext, Promise<void>>();
  private readonly links = new Map<Page, PageLink>();
  private readonly undos: (() => unknown)[] = [];
  private readonly end = new AbortController();

  constructor(private readonly setup: Omit<Setup, "binding">) {}

  get ended(): AbortSignal {
    return this.end.signal;
  }

  get isWatching(): boolean {
    return this.watched.size > 0;
  }

  async watch(context: BrowserContext): Promise<void> {
    if (typeof context?.newPage !== "function" || typeof context.pages !== "function") {
      fail("the argument of logs.watch", "a browser context; for a page, give page.context()");
    }
    if (!this.watched.has(context)) this.watched.set(context, this.install(context));
    await this.watched.get(context);
  }

  readonly collect = async (): Promise<void> => {
    await Promise.all([...this.links.values()].map((link) => link.collect()));
  };

  /** A context may outlive its test. */
  release(): void {
    this.end.abort();
    for (const undo of this.undos.splice(0)) undo();
  }

  private async install(context: BrowserContext): Promise<void> {
    const onPage = (page: Page): void => void this.linkTo(page);
    const onConsole = (message: ConsoleMessage): void => this.linkTo(message.page())?.onConsole(message);
    const onError = (error: WebError): void => this.linkTo(error.page())?.onError(error.error());
    context.pages().forEach(onPage);
    context.on("page", onPage).on("console", onConsole).on("weberror", onError);
    this.undos.push(() => context.off("page", onPage).off("console", onConsole).off("weberror", onError));

    // A context takes each name only once.
    const binding = `__loggrove_${randomId()}`;
    const script = pageScript({ ...this.setup, binding });
    const installed = [
      await context.exposeBinding(binding, ({ page, frame }, json) => this.linkTo(page)?.receive(json, frame)),
      await context.addInitScript(script),
    ] as Installed[];
    let isClosed = false;
    const onClose = (): void => {
      isClosed = true;
    };
    context.on("close", onClose);
    this.undos.push(() => context.off("close", onClose));
    this.undos.push(() => isClosed || installed.map((each) => each?.dispose().catch(() => {})));
    // A frame without an address has not loaded, and will run the script when it does.
    const frames = context.pages().flatMap((page) => page.frames().filter((frame) => frame.url()));
    await Promise.all(frames.map((frame) => frame.evaluate(script).catch(() => {})));
  }

  private linkTo(page: Page | null): PageLink | undefined {
    if (!page || this.ended.aborted) return;
    if (!this.links.has(page)) this.links.set(page, new PageLink(page, this.links.size + 1, this.log));
    return this.links.get(page);
  }
}
