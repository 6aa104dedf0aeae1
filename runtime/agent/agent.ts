import { toJson } from "../common/json.js";
import { type FetchedMap, type Reply, type Report, type Request, WEBPACK_MODULE } from "../common/protocol.js";
import type { RewindRequest } from "../common/rewind-protocol.js";
import { outsideZone } from "../common/scheduling.js";
import { stampOf } from "../common/settings/stamps.js";
import { HOOK, type Hook } from "../core/hook.js";
import { ConsoleBridge } from "./console-bridge.js";
import { awaitHook, findRealms, labelOf, type Realm } from "./frames.js";
import { expectPanel, joinReports, leaveHandover, takeHandover } from "./handover.js";
import { Lease } from "./lease.js";
import { LoggedObjects } from "./logged-objects.js";
import { fetchMap } from "./map-fetcher.js";
import { captureOf, describeCapture } from "./page-capture.js";
import { PageUrls } from "./page-urls.js";
import { SettingsKeeper } from "./settings-keeper.js";
import { Tap } from "./tap.js";
import { WebpackModules } from "./webpack-modules.js";
import { WorkerRelay } from "./worker-relay.js";

/**
 * One panel's half inside one document. It also serves the origin's other frames, and its workers. Make it outside
 * Angular's zone; it keeps out from then on.
 */
export class Agent {
  readonly bridge: ConsoleBridge = new ConsoleBridge((request) => {
    const tap = [...this.taps.values()].find(({ hook }) => hook.id === request.tree);
    return tap?.objects?.find(request) ?? "unloaded";
  });
  private readonly taps = new Map<Hook, Tap>();
  private readonly workers = new WorkerRelay();
  private readonly keeper = new SettingsKeeper();
  private readonly maps: FetchedMap[] = [];
  private readonly urls = new PageUrls();
  private readonly modules = new WebpackModules(this.urls);
  private readonly lease = new Lease(() => this.release());
  private readonly listening = new AbortController();
  private readonly stopWaiting = awaitHook(() => outsideZone(() => this.attach()));
  private readonly restoreMirror = (): void => {
    if (this.hasRuntime) this.guard(() => this.keeper.restore([...this.taps.keys()]));
  };
  private fault: Reply["fault"];
  /** From `pagehide` until the page is shown again. */
  private isLeaving = false;
  private isHandoverDue = false;
  /** The records of the last reply, which a navigation can cut off on its way. The panel skips repeats. */
  private lastSent: Report[] = [];

  /** `panel` names a panel that outlives the document, and so can take a handover. */
  constructor(
    private readonly panel: string | undefined,
    private readonly onRelease: () => void,
  ) {
    const { signal } = this.listening;
    addEventListener("pagehide", () => this.leave(), { signal });
    // To come before the app's own listeners. Chromium ignores `capture` for `pageshow`, but sends `resume` first.
    for (const type of ["resume", "pageshow"]) addEventListener(type, () => this.comeBack(), { signal, capture: true });
    // A frame or another tab has cleared the mirror, and may be about to load again.
    addEventListener("storage", this.restoreMirror, { signal });
    // A frame may be gone again by the next pull.
    const onLoad = ({ target }: Event): unknown => target instanceof HTMLIFrameElement && this.attach();
    document.addEventListener("load", onLoad, { signal, capture: true });
    this.listenLast();
    this.attach();
  }

  /** Takes and returns JSON, which crosses `eval` twice as fast as objects do. */
  pull(json: string): string {
    // At a breakpoint, a pull runs in the zone of the paused code.
    return outsideZone(() => toJson(this.answer(JSON.parse(json))));
  }

  /** Lets go of the queues and returns the page to full speed. */
  release(): void {
    this.lease.end();
    this.listening.abort();
    this.stopWaiting();
    removeEventListener("pagehide", this.restoreMirror);
    this.urls.close();
    this.bridge.release();
    this.workers.close();
    expectPanel(false);
    for (const tap of this.taps.values()) this.guard(() => tap.release());
    this.taps.clear();
    this.onRelease();
  }

  private answer(request: Request): Reply {
    this.lease.renew();
    this.keeper.settings = request.settings ?? this.keeper.settings;
    const { present, realms, foreign } = this.attach();
    if (request.scripts) this.fetchMaps(request.scripts, realms);
    this.listenLast();
    if (this.hasRuntime) expectPanel(true);
    this.rewind(request.rewinds ?? [], present);
    if (!this.isLeaving) this.workers.ask(this.keeper.settings, request.inspect);

    const reply: Reply = {
      document: `${performance.timeOrigin}`,
      url: location.href.slice(0, 2000),
      stamp: this.keeper.settings && stampOf(this.keeper.settings),
      // A site without the runtime has nothing written to its storage.
      ...(this.hasRuntime && this.guard(() => this.keeper.reconcile([...this.taps.keys()]))),
      foreignFrames: request.isFrame ? realms.length : foreign,
      // On every pull, since a page can come out of the back/forward cache before the last one has left.
      handover: this.panel && !this.isLeaving ? takeHandover(this.panel) : [],
      reports: [...this.taps.values()]
        .flatMap((tap) => this.guard(() => tap.report(request.inspect)) ?? [])
        .concat(this.workers.take()),
      maps: this.maps.splice(0, 1),
      hotUpdates: this.urls.webpackUpdates().length || undefined,
      missingFiles: this.findMissingFiles(realms),
      more: this.workers.isWaiting || this.maps.length > 0 || [...this.taps.values()].some((tap) => tap.isWaiting),
      capture: this.guard(() => describeCapture(realms)),
      fault: this.fault,
    };
    this.lastSent = [...reply.handover, ...reply.reports]
      .filter(({ records }) => records.length)
      .map(({ id, kind, label, records }) => ({ id, kind, label, records }));
    // A frame that has gone is forgotten once its last records are out.
    for (const [hook, tap] of this.taps) if (!present.has(hook) && !tap.queue.length) this.taps.delete(hook);
    return reply;
  }

  private rewind(requests: RewindRequest[], present: Set<Hook>): void {
    if (requests.length && !this.isLeaving) this.workers.rewind(requests);
    for (const [hook, { rewinder }] of this.taps) {
      // A frame that has gone takes its kept calls with it.
      if (!present.has(hook)) rewinder?.run({ kind: "forget" });
      for (const request of requests) this.guard(() => rewinder?.run(request));
    }
  }

  private get hasRuntime(): boolean {
    return this.taps.size > 0 || this.workers.hasMetWorker;
  }

  private attach(): { present: Set<Hook>; realms: Realm[]; foreign: number } {
    // An embedded panel keeps to its own document and those below.
    const { realms, foreign } = findRealms((this.panel && window.top) || window);
    const present = new Set<Hook>();
    this.fault = undefined;
    for (const realm of realms) {
      this.guard(() => {
        this.urls.noteDocument(realm);
        const hook = realm[HOOK];
        if (!hook) return;
        if (hook.version !== 1) {
          this.fault = hook.version > 1 ? "newer" : "damaged";
          return;
        }
        present.add(hook);
        if (this.taps.has(hook)) return;
        const kind = realm === window.top ? "page" : "frame";
        const startUp = captureOf(realm)?.startUp;
        const identity = { kind, label: labelOf(realm) } as const;
        const objects = this.panel ? new LoggedObjects(hook) : undefined;
        const options = { global: realm, startUp: startUp?.records, objects, rewinds: true };
        this.taps.set(hook, new Tap(hook, identity, () => this.leaveAgain(), options));
        // Only now, since the last tap to let go of a tree clears its counts of suppressed calls.
        startUp?.stop();
      });
    }
    return { present, realms, foreign };
  }

  private fetchMaps(scripts: string[], realms: Realm[]): void {
    for (const realm of realms) this.guard(() => this.urls.noteContents(realm));
    for (const script of scripts) {
      const fetched = script.startsWith(WEBPACK_MODULE) ? this.modules.find(script) : fetchMap(script, this.urls);
      fetched.then((map) => this.maps.push(map));
    }
  }

  private findMissingFiles(realms: Realm[]): string[] | undefined {
    const files = this.keeper.settings?.sites?.filter(({ source }) => !source).map(({ file }) => file) ?? [];
    // A page has no trace of what its workers import.
    if (this.workers.hasMetWorker || files.every((file) => this.urls.hasLoaded(file))) return;
    for (const realm of realms) this.guard(() => this.urls.noteContents(realm));
    return files.filter((file) => this.urls.hasLoaded(file) === false);
  }

  /** An app that signs out may clear its storage and leave before the next pull, even in a listener of its own. */
  private listenLast(): void {
    removeEventListener("pagehide", this.restoreMirror);
    addEventListener("pagehide", this.restoreMirror);
  }

  /** The page can do anything to its hook; that must not stop the other trees. */
  private guard<Result>(run: () => Result): Result | undefined {
    try {
      return run();
    } catch {
      this.fault = "damaged";
    }
  }

  /** The app's own `pagehide` listeners may log after ours has run. Each costs one write, however much it logs. */
  private leaveAgain(): void {
    if (!this.isLeaving || this.isHandoverDue) return;
    this.isHandoverDue = true;
    const leave = (): void => {
      this.isHandoverDue = false;
      if (this.isLeaving) this.leave();
    };
    outsideZone(() => queueMicrotask(leave));
  }

  private leave(): void {
    if (!this.isLeaving) this.workers.close();
    this.isLeaving = true;
    if (!this.panel) return;
    this.attach();
    const reports = [...this.taps.values()].flatMap((tap) => this.guard(() => tap.drain()) ?? []);
    while (this.workers.isWaiting) reports.push(...this.workers.take());
    const earlier = [...this.lastSent.splice(0), ...takeHandover(this.panel)];
    if (this.hasRuntime || earlier.length) leaveHandover(this.panel, joinReports([...earlier, ...reports]));
    if (window === window.top) return;
    // Other frames may outlive this one, whose lease ends with it. The next agent goes on from their backlogs.
    for (const [hook, tap] of this.taps) {
      if (hook === (window as Realm)[HOOK]) continue;
      this.guard(() => tap.release());
      this.taps.delete(hook);
    }
  }

  private comeBack(): void {
    this.isLeaving = false;
  }
}
