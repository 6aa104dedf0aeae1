import type { ConsoleMessage, Frame, Page } from "@playwright/test";
import { parseJson } from "../../common/json.js";
import { METHOD_LEVELS } from "../../common/rules/levels.js";
import { LOG_LIMIT } from "./bounded-log.js";
import { HeardErrors } from "./heard-errors.js";
import { type Batch, ENDPOINT, type Overheard } from "./protocol.js";
import type { TestLog } from "./test-log.js";

/** A page that hangs must not hold up the report. */
const PATIENCE_MS = 2000;
const MAX_OVERHEARD_LENGTH = 4000;
const IN_PAGE = `globalThis[Symbol.for(${JSON.stringify(ENDPOINT)})]`;
const { debug, info, warn, error } = METHOD_LEVELS;
const LEVELS: Record<string, number> = { debug, warning: warn, error, assert: error };

/** The fixture's hold on one page and its frames. */
export class PageLink {
  /** Those that have sent anything. A frame that has not loaded would never answer. */
  private readonly frames = new Set<Frame>();
  /** Uncaught errors that the page's listeners have heard and Playwright has not reported yet. */
  private readonly heard = new HeardErrors();
  private overheard: Overheard[] = [];
  private relaying: Promise<void> | undefined;

  constructor(
    private readonly page: Page,
    private readonly number: number,
    private readonly log: TestLog,
  ) {}

  receive(json: unknown, frame: Frame): void {
    const batch = parseJson(`${json}`) as Batch | undefined;
    if (!Array.isArray(batch?.entries) || !batch.counts) return;
    this.frames.add(frame);
    if (!this.log.add(batch, this.number) || !Array.isArray(batch.heard)) return;
    for (const [clue, count] of batch.heard.filter(Array.isArray)) this.heard.add(`${clue}`, Number(count) || 1);
  }

  /** Listeners miss a worker's rejections, the errors of other origins' scripts, and any after `page.setContent`. */
  onError({ name, message, stack }: Error): void {
    const thrown = { name: name.replace(/^Uncaught ?(\(in promise\) ?)?/, ""), stack };
    const overheard = { name: "uncaught.error", level: error, text: message, error: thrown };
    if (!this.wasHeard(overheard)) this.relay(overheard);
  }

  /** The page's own calls have arguments, and come through its script. */
  onConsole(message: ConsoleMessage): void {
    const level = LEVELS[message.type()] ?? info;
    const { url } = message.location();
    const text = message.text();
    // Playwright 1.50 cannot tell a worker's messages from the page's.
    if (message.worker?.()) this.relay({ name: "browser.worker", level, text });
    // The capture leaves out the runtime's reports of its own faults, such as a handler that throws.
    else if (level === error && text.startsWith("Loggrove: ") && message.args().length > 1) {
      this.relay({ name: "loggrove", level, text });
    } else if (!message.args().length && level >= warn && !url.endsWith("/favicon.ico")) {
      this.relay({ name: "browser.console", level, text: url ? `${text} (${url.replace(/[?#].*/s, "")})` : text });
    }
  }

  /** Fetches what the page has not sent. It never throws. */
  async collect(): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<true>((resolve) => {
      timer = setTimeout(resolve, PATIENCE_MS, true);
    });
    const collect = async (): Promise<void> => {
      do {
        await this.relaying;
        await this.take();
      } while (this.relaying && timer);
    };
    if (await Promise.race([collect(), late])) this.log.silentPages.add(this.number);
    else if (!this.page.isClosed()) this.log.silentPages.delete(this.number);
    clearTimeout(timer);
    timer = undefined;
  }

  private wasHeard({ error, text }: Overheard): boolean {
    return !!error && this.heard.take(`${error.name}: ${text}`);
  }

  private async take(): Promise<void> {
    if (this.page.isClosed()) return;
    for (const frame of this.frames) if (frame.isDetached()) this.frames.delete(frame);
    const take = async (frame: Frame): Promise<void> => {
      // A document that has just gone has sent what it could.
      const batches = await frame.evaluate(`${IN_PAGE}?.take()`).catch(() => {});
      for (const json of [batches].flat()) this.receive(json, frame);
    };
    await Promise.all([...new Set([this.page.mainFrame(), ...this.frames])].map(take));
  }

  private relay(message: Overheard): void {
    const text = message.text[MAX_OVERHEARD_LENGTH] ? `${message.text.slice(0, MAX_OVERHEARD_LENGTH)}…` : message.text;
    if (this.overheard.length < LOG_LIMIT.records) this.overheard.push({ ...message, text });
    else this.log.counts.dropped++;
    this.relaying ??= this.relayAll();
  }

  private async relayAll(): Promise<void> {
    do {
      const waiting = this.overheard.splice(0);
      // The page may have heard an error, and not yet have said so.
      if (waiting.some((message) => message.error)) await this.take();
      const messages = waiting.filter((message) => !this.wasHeard(message));
      // A navigation may end the first try.
      const isAdded = !messages.length || (await this.add(messages)) || (await this.add(messages));
      if (!isAdded) this.log.counts.dropped += messages.length;
    } while (this.overheard.length);
    this.relaying = undefined;
  }

  private async add(messages: Overheard[]): Promise<boolean> {
    const page = this.page.isClosed() ? this.page.context().pages()[0] : this.page;
    const added = page?.evaluate(`${IN_PAGE}.add(${JSON.stringify(messages)})`);
    return !!(await added?.then(
      () => true,
      () => false,
    ));
  }
}
