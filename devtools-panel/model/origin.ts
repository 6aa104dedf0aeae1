import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { stampOf } from "../../runtime/agent/settings-keeper.js";
import { type Layers, type Standing, standingOf } from "../../runtime/core/diagnosis.js";
import type { Layer, Levels } from "../../runtime/core/hook.js";
import { builtInLevels } from "../../runtime/core/levels.js";
import { createLayer } from "../../runtime/core/rules.js";
import { parseJson } from "../../runtime/core/save-mirror.js";
import type { Settings } from "../../runtime/core/types.js";
import { NO_RULES, type Source } from "./page/source.js";
import type { Database } from "./saved/database.js";
import { type Edit, setRule } from "./saved/edits.js";
import { type OriginData, readOriginData } from "./saved/origin-data.js";
import { isTable, readSettings, tidy } from "./saved/read-settings.js";
import { SavedValue } from "./saved/saved-value.js";
import { LoggerTree } from "./tree/logger-tree.js";

const MAX_UNDO = 100;
const MAX_OFFER_CHARACTERS = 2 ** 20;

/** What the panel knows of one origin, or of an imported log: its tree, and what the developer has set for it. */
export class Origin {
  readonly saved: SavedValue<OriginData>;
  readonly tree: LoggerTree = new LoggerTree(this);
  readonly sources = new Map<string, Source>();
  /** Whose rules stand in for a logger that no running tree has. */
  main: Source | undefined;
  /** Goes up when a source's rules or wiring change. */
  readonly rulesRevision = signal(0);
  /** Why the page cannot keep its mirror. */
  readonly unsaved = signal<string | undefined>(undefined);
  readonly undoStack = signal<Partial<OriginData>[]>([]);
  /** By way of its text, so that saving a query does not count as a change of settings. */
  private readonly settingsJson = computed(() => JSON.stringify(this.saved.value.value.settings));
  readonly settings: ReadonlySignal<Settings> = computed(() => JSON.parse(this.settingsJson.value));
  private readonly layer: ReadonlySignal<Layer> = computed(() => createLayer(this.settings.value.loggers));
  private readonly standings = computed(() => ({
    inputs: [this.layer.value, this.rulesRevision.value],
    byName: new Map<string, Standing>(),
  }));

  /** Without a database, nothing is saved. */
  constructor(
    readonly name: string,
    database?: Database,
  ) {
    this.saved = new SavedValue(database && { database, store: "origins", key: name }, readOriginData);
  }

  /** The tree that speaks for a logger. */
  sourceOf(name: string): Source | undefined {
    this.rulesRevision.value;
    const source = this.tree.find(name)?.source;
    return source?.document.isLive ? source : (this.main ?? source);
  }

  layersOf(name: string): Layers {
    return { ...(this.sourceOf(name)?.rules ?? NO_RULES), saved: this.layer.value };
  }

  /** The levels of all its trees. */
  get levels(): Levels {
    this.rulesRevision.value;
    const levels = builtInLevels();
    for (const { rules } of this.sources.values()) Object.assign(levels, rules.levels);
    return levels;
  }

  standingOf(name: string): Standing {
    const { byName } = this.standings.value;
    const standing = byName.get(name) ?? standingOf(this.layersOf(name), name);
    byName.set(name, standing);
    return standing;
  }

  /** Changes the settings, and anything that goes with them, as one step that can be undone. */
  edit(edit: Edit, others: Partial<OriginData> = {}): void {
    const data = this.saved.value.peek();
    const keys = ["settings", ...Object.keys(others)] as (keyof OriginData)[];
    const before = Object.fromEntries(keys.map((key) => [key, data[key]]));
    this.undoStack.value = [...this.undoStack.peek().slice(1 - MAX_UNDO), before];
    this.stamp(edit, others);
  }

  undo(): void {
    const { settings, ...others } = this.undoStack.peek().at(-1) ?? {};
    this.undoStack.value = this.undoStack.peek().slice(0, -1);
    if (settings) this.stamp(() => settings, others);
  }

  /** The edit that mutes or unmutes with the fewest rules: none, if the logger would be so without its own. */
  muting(name: string, muted: boolean): Edit {
    return (settings) => {
      const without = setRule(name, { muted: undefined })(settings);
      const standing = standingOf({ ...this.layersOf(name), scopes: [], saved: createLayer(without.loggers) }, name);
      return standing.muted === muted ? without : setRule(name, { muted })(settings);
    };
  }

  /** Takes settings that the page changed by itself, unless the panel's are later. */
  adopt(json: string): void {
    const given = parseJson(json);
    const isSound = isTable(given) && given.version === 1 && json.length <= MAX_OFFER_CHARACTERS;
    const offered = isSound ? readSettings(given) : undefined;
    const stamp = stampOf(given);
    if (!stamp) {
      if (offered) this.stamp(() => offered);
      return;
    }
    // Unsound settings are outbid, so that the page gets sound ones back.
    this.saved.update((data) =>
      stamp > stampOf(data.settings)
        ? { ...data, settings: offered ?? { ...data.settings, updatedAt: stamp + 1 } }
        : data,
    );
  }

  private stamp(edit: Edit, others: Partial<OriginData> = {}): void {
    const now = Date.now();
    this.saved.update((data) => {
      const updatedAt = Math.max(now, stampOf(data.settings) + 1);
      return { ...data, ...others, settings: tidy({ ...edit(data.settings), updatedAt }) };
    });
  }
}
