import { signal } from "@preact/signals";
import type { Reply } from "../../../runtime/common/protocol.js";
import type { Host } from "../../host.js";
import { Origin } from "../origin/origin.js";
import { EvaluatedScripts } from "../records/evaluated-scripts.js";
import { RecordStore } from "../records/record-store.js";
import { createMarker } from "../records/row.js";
import { PageDocument } from "../records/source.js";
import type { Database } from "../saved/database.js";
import { clearPageCounts } from "../tree/rule-matches.js";
import { Capture } from "./capture.js";
import { FailedRequests } from "./failed-requests.js";
import { FrameLinks } from "./frame-links.js";
import { ingest } from "./ingest.js";
import { Link, type LinkOwner } from "./link.js";
import { Rewind } from "./rewind.js";

/** Earlier documents keep their source maps this long, for the stacks of preserved records. */
const DOCUMENTS_WITH_MAPS = 3;

/** What the connection asks of the panel. */
export interface ConnectionOptions {
  preservesLog(): boolean;
  inspected(origin: Origin): string | undefined;
}

/** Follows the inspected tab through its navigations and frames, and gathers all their records. */
export class Connection implements LinkOwner {
  readonly store = new RecordStore();
  readonly page: Link = new Link(this, undefined);
  /** The origins with a running tree, the page's own first. */
  readonly liveOrigins = signal<Origin[]>([]);
  /** Every origin met so far. */
  readonly origins = signal<ReadonlyMap<string, Origin>>(new Map());
  readonly frames: FrameLinks = new FrameLinks(this, this.page, () => this.listLiveOrigins());
  readonly capture: Capture;
  readonly rewind: Rewind = new Rewind(this.store, () => this.links);
  private readonly requests: FailedRequests;
  private readonly redacting = new Set<Origin | undefined>();
  private readonly pages: PageDocument[] = [];
  private readonly withRuntime = new WeakSet<PageDocument>();

  constructor(
    readonly host: Host,
    private readonly database: Database,
    private readonly options: ConnectionOptions,
  ) {
    this.capture = new Capture(host, this.page);
    this.requests = new FailedRequests(host, this.store, {
      originName: () => this.page.origin.peek()?.name ?? "",
      hasRuntime: () => this.liveOrigins.peek().length > 0,
      redacts: () => this.links.some((link) => this.redacting.has(link.origin.peek())),
      wake: () => this.page.wake(),
    });
  }

  start(): void {
    this.host.onNavigated?.(() => this.page.wake());
    this.host.scripts?.onAdded((url) => {
      for (const { document } of this.links) document?.maps.evaluated?.noteUpdate(url);
    });
    this.capture.start();
    this.requests.start();
    this.page.run();
    this.frames.follow();
  }

  stop(): void {
    this.page.stop();
    this.frames.stop();
  }

  wake(): void {
    for (const link of this.links) link.wake();
  }

  /** Requests that failed before `upTo` are left out, should the browser report them later. */
  clear(upTo = Date.now()): void {
    this.store.clear();
    this.requests.clear(upTo);
    for (const origin of this.origins.peek().values()) origin.tree.clearCounts();
    for (const { document } of this.links) if (document) clearPageCounts(document);
  }

  originOf(name: string): Origin {
    const known = this.origins.peek().get(name);
    if (known) return known;
    // All opaque origins are called "null", so nothing can be saved for one.
    const origin = new Origin(name, name === "null" ? undefined : this.database);
    this.origins.value = new Map(this.origins.peek()).set(name, origin);
    return origin;
  }

  inspected(origin: Origin): string | undefined {
    return this.options.inspected(origin);
  }

  receive(link: Link, origin: Origin, reply: Reply): void {
    const isNew = link.document?.id !== `${origin.name} ${reply.document}`;
    if (isNew && link.document) link.document.isLive = false;
    // A document that left before its first pull says so only in its handover.
    if ([...reply.handover, ...reply.reports].some(({ redacts }) => redacts)) this.redacting.add(origin);
    if (reply.handover.length) {
      const earlier = Object.assign(new PageDocument(""), { isLive: false });
      // A handover that comes after the log was cleared for the new page is read, but not shown.
      const isStale = !isNew && link === this.page && !this.options.preservesLog();
      ingest(reply.handover, { origin, document: earlier, isHandover: true }, isStale ? new RecordStore() : this.store);
    }
    if (isNew) link.document = this.enter(link, origin, reply);
    const document = link.document as PageDocument;

    if (!this.host.scripts) document.maps.evaluated?.noteUpdateCount(reply.hotUpdates ?? 0);
    if (reply.reports.length) this.withRuntime.add(document);
    ingest(reply.reports, { origin, document, isHandover: false }, this.store);
    this.rewind.receive(reply.reports, origin);
    for (const map of reply.maps) document.maps.receive(map);
    document.missingFiles = reply.missingFiles ?? [];
    if (document.maps.wanted.length) link.wake();
    if (link === this.page) this.capture.receive(origin, document, reply);
    this.listLiveOrigins();
    if (link === this.page) this.requests.receive();
    if (this.isSandboxed(link)) return;
    if (reply.offer) origin.adopt(reply.offer);
    origin.unsaved.value = reply.unsaved;
  }

  /** Such a frame has the page's address but not its origin. Should a browser let us in, it gets no say in settings. */
  private isSandboxed(link: Link): boolean {
    return link !== this.page && link.origin.peek() === this.page.origin.peek();
  }

  private get links(): Link[] {
    return [this.page, ...this.frames.links];
  }

  private createDocument(id: string, origin: Origin): PageDocument {
    const { scripts } = this.host;
    const evaluated = new EvaluatedScripts(async (url) => {
      // What the browser has under a name may be another page's by now.
      if (document.isLive) return scripts ? scripts.read(url) : document.maps.readModule(url);
    });
    const document: PageDocument = new PageDocument(id, origin.name, evaluated);
    return document;
  }

  private enter(link: Link, origin: Origin, reply: Reply): PageDocument {
    const id = `${origin.name} ${reply.document}`;
    const document = this.pages.find((page) => page.id === id) ?? this.createDocument(id, origin);
    document.isLive = true;
    origin.rulesRevision.value++;
    if (link !== this.page) return document;

    if (!this.pages.includes(document)) this.pages.push(document);
    this.pages.at(-1 - DOCUMENTS_WITH_MAPS)?.maps.forget();
    if (!link.document) return document;
    // A document's id is the time at which it began.
    const began = Math.min(Number(reply.document) || 0, Date.now());
    this.requests.leavePage(began);
    if (!this.options.preservesLog()) this.clear(began);
    const last = this.store.rows.at(-1);
    if (last) {
      document.firstOrder = last.order;
      // The page says where it is, so that is shown only if it is within the origin that the browser gave.
      const url = reply.url.startsWith(`${origin.name}/`) || origin.name === "null" ? reply.url : origin.name;
      this.store.add([createMarker("navigation", `Navigated to ${url}`, Date.now(), last.order)]);
    }
    return document;
  }

  private listLiveOrigins(): void {
    const running = this.links.filter(({ document }) => document && this.withRuntime.has(document));
    const origins = [...new Set(running.flatMap((link) => link.origin.peek() ?? []))];
    const listed = this.liveOrigins.peek();
    if (origins.length !== listed.length || origins.some((origin, i) => origin !== listed[i])) {
      this.liveOrigins.value = origins;
    }
  }
}
