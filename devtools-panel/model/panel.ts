import { computed, effect, type ReadonlySignal, signal } from "@preact/signals";
import type { Host } from "../host.js";
import { dependOn } from "./common/depend-on.js";
import type { ImportedLog } from "./files/log-import.js";
import { Filter } from "./filter.js";
import { Origin } from "./origin/origin.js";
import { Connection } from "./page/connection.js";
import type { RecordStore } from "./records/record-store.js";
import { RecordView } from "./records/record-view.js";
import type { RowLogger } from "./records/row.js";
import { Database } from "./saved/database.js";
import { type Preferences, readPreferences } from "./saved/preferences.js";
import { SavedValue } from "./saved/saved-value.js";

/** All of one panel's state. The views read it, and call it to change anything. */
export class Panel {
  readonly connection: Connection;
  /** While there is one, it is on show, and the live records gather behind it. */
  readonly imported = signal<ImportedLog | undefined>(undefined);
  readonly pickedOrigin = signal<Origin | undefined>(undefined);
  /** The logger whose details are open. */
  readonly selectedLogger = signal<string | undefined>(undefined);
  /** The second, for what changes with time alone. */
  readonly clock = signal(Date.now());

  /** The origin whose settings, query and presets are on show. */
  readonly liveOrigin: ReadonlySignal<Origin> = computed(() => {
    const live = this.connection.liveOrigins.value;
    const picked = this.pickedOrigin.value;
    return (picked && live.includes(picked) ? picked : live[0]) ?? this.connection.page.origin.value ?? this.nowhere;
  });
  /** The origin whose tree is on show. */
  readonly origin: ReadonlySignal<Origin> = computed(() => this.imported.value?.origin ?? this.liveOrigin.value);
  readonly store: ReadonlySignal<RecordStore> = computed(() => this.imported.value?.store ?? this.connection.store);
  readonly view: ReadonlySignal<RecordView> = computed(() => this.imported.value?.view ?? this.liveView);
  readonly showsRequests: ReadonlySignal<boolean> = computed(() => this.preferences.value.showRequests);
  readonly filter: Filter = new Filter(this);

  private readonly database = new Database();
  private readonly saved = new SavedValue(
    { database: this.database, store: "preferences", key: "panel" },
    readPreferences,
  );
  readonly preferences: ReadonlySignal<Preferences> = this.saved.value;
  private readonly liveView: RecordView;
  private readonly nowhere = new Origin("");
  private readonly stops: (() => void)[] = [];

  constructor(readonly host: Host) {
    this.connection = new Connection(host, this.database, {
      preservesLog: () => this.preferences.peek().preserveLog,
      inspected: (origin) => (origin === this.origin.peek() ? this.selectedLogger.peek() : undefined),
    });
    this.liveView = new RecordView(this.connection.store);
  }

  start(): void {
    const timer = setInterval(() => {
      this.clock.value = Date.now();
    }, 1000);
    this.stops.push(
      () => clearInterval(timer),
      this.filter.start(),
      effect(() => {
        // Whatever the page must hear of goes out at once.
        for (const origin of this.connection.origins.value.values()) dependOn(origin.settings);
        dependOn(this.selectedLogger);
        this.connection.wake();
      }),
    );
    this.connection.start();
  }

  stop(): void {
    for (const stop of this.stops.splice(0)) stop();
    this.connection.stop();
    this.saved.settled.then(async () => {
      await Promise.all([...this.connection.origins.peek().values()].map(({ saved }) => saved.settled));
      this.database.close();
    });
  }

  /** The origin of a logger that is on show. */
  originOf({ originName }: RowLogger): Origin {
    return this.imported.peek()?.origin ?? this.connection.originOf(originName);
  }

  prefer(change: Partial<Preferences>): void {
    this.saved.update((preferences) => ({ ...preferences, ...change }));
  }

  /** With nothing, goes back to the live records. */
  showLog(log: ImportedLog | undefined): void {
    this.imported.value = log;
    this.filter.range.value = this.selectedLogger.value = undefined;
  }

  clear(): void {
    this.connection.clear();
    this.connection.rewind.forget();
    this.filter.range.value = undefined;
  }
}
