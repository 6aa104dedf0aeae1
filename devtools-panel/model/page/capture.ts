import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { Reply } from "../../../runtime/common/protocol.js";
import { isWebOrigin } from "../../../runtime/common/web-origin.js";
import type { Host } from "../../host.js";
import type { Origin } from "../origin/origin.js";
import type { PageDocument } from "../records/source.js";
import type { Link } from "./link.js";

/** The capture of the page's console: what the developer chose, and what it misses on this load. */
export class Capture {
  /** The origins that are captured on every load. */
  readonly alwaysSites = signal<readonly string[]>([]);
  /** When it began on this load; nothing until it runs. */
  readonly began = signal<"early" | "late" | undefined>(undefined);
  readonly missesWorker = signal(false);
  /** Whether the build plugin captures this load, whatever was chosen here. */
  readonly isByPlugin = signal(false);
  readonly isAlways: ReadonlySignal<boolean> = computed(() =>
    this.alwaysSites.value.includes(this.page.origin.value?.name ?? ""),
  );
  readonly isOn: ReadonlySignal<boolean> = computed(
    () => !!this.host.capture && (this.isAlways.value || !!this.page.origin.value?.saved.value.value.capture),
  );
  readonly canBeAlways: ReadonlySignal<boolean> = computed(
    () => !!this.host.capture && isWebOrigin(this.page.origin.value?.name),
  );
  private readonly captured = new WeakSet<PageDocument>();
  /** The ids of the workers that capture their own console. */
  private readonly workersInSight = new WeakMap<PageDocument, Set<string>>();

  constructor(
    private readonly host: Host,
    private readonly page: Link,
  ) {}

  start(): void {
    this.host.capture?.always.watch((sites) => {
      this.alwaysSites.value = sites;
      this.page.wake();
    });
  }

  /** Switching off also ends the site's access. */
  async set(isOn: boolean): Promise<void> {
    this.page.origin.peek()?.saved.update((data) => ({ ...data, capture: isOn }));
    this.page.wake();
    if (!isOn && this.isAlways.peek()) await this.stopAlways(this.page.origin.peek()?.name as string);
  }

  /** Call it straight from a click, which the browser requires. The capture goes on whatever the answer. */
  async startAlways(): Promise<"added" | "declined" | "asking" | undefined> {
    const origin = this.page.origin.peek();
    this.set(true);
    return origin && this.host.capture?.always.add(origin.name);
  }

  async stopAlways(origin: string): Promise<void> {
    await this.host.capture?.always.remove(origin);
  }

  reload(): void {
    const origin = this.page.origin.peek();
    if (origin) this.host.capture?.reload(origin.name);
  }

  /** Takes in the page's reply, and starts or stops the capture there if it is not as chosen. */
  receive(origin: Origin, document: PageDocument, { capture, reports }: Reply): void {
    const inSight = this.workersInSight.get(document) ?? new Set();
    this.workersInSight.set(document, inSight);
    for (const { id, kind, loggers } of reports) if (kind === "worker" && loggers?.includes("console")) inSight.add(id);
    const isOn = this.isOn.peek();
    this.isByPlugin.value = !!capture?.isByPlugin;
    const running = isOn || capture?.isByPlugin ? capture : undefined;
    this.began.value = running && (running.isLate ? "late" : "early");
    this.missesWorker.value = !!running && running.workers > inSight.size;

    if (isOn === this.captured.has(document)) return;
    if (isOn) this.captured.add(document);
    else this.captured.delete(document);
    this.host.capture?.set(origin.name, isOn).then(
      () => this.page.wake(),
      () => this.captured.delete(document),
    );
  }
}
