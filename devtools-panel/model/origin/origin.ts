import { computed, type ReadonlySignal, signal } from "@preact/signals";
import { isJsonObject, parseJson, toJson } from "../../../runtime/common/json.js";
import { type Layers, type Resolution, resolutionOf } from "../../../runtime/common/rules/explain-call.js";
import type { Levels } from "../../../runtime/common/rules/levels.js";
import { builtInLevels } from "../../../runtime/common/rules/levels.js";
import type { Layer } from "../../../runtime/common/rules/resolve.js";
import { createLayer } from "../../../runtime/common/rules/resolve.js";
import { stampOf } from "../../../runtime/common/settings/stamps.js";
import type { Settings } from "../../../runtime/common/settings/types.js";
import { dependOn } from "../common/depend-on.js";
import { isJsonWithin } from "../common/json-bounds.js";
import { MAX_LEVELS } from "../records/limits.js";
import { NO_RULES, type Source } from "../records/source.js";
import type { Database } from "../saved/database.js";
import { countRules, type Edit, revert, setRule } from "../saved/edits.js";
import { type OriginData, readOriginData, withSettings } from "../saved/origin-data.js";
import { SavedValue } from "../saved/saved-value.js";
import { readSettings, tidy } from "../saved/settings.js";
import { LoggerTree } from "./logger-tree.js";
import { withinBudget } from "./rule-budget.js";

const MAX_UNDO = 100;
const MAX_OFFER = { characters: 2 ** 20, rules: 2000, values: 100_000, depth: 16 };
const WARNINGS = {
  rules:
    "This page has more patterns or open scopes than the panel can follow, so some levels and mutes shown may be wrong.",
  offer: "The page set saved settings that are damaged or too large, so the panel’s own were kept.",
};

/** What a change may set besides the settings. */
type Others = Partial<Pick<OriginData, "query" | "activePreset" | "solo">>;

/** One change, to take back. */
interface Step {
  before: OriginData;
  after: OriginData;
}

/** Keeps what has been changed since the step, such as a query that was typed. */
function revertOthers({ before, after }: Step, now: OriginData): Others {
  return {
    ...(now.query === after.query && { query: before.query }),
    ...(now.activePreset === after.activePreset && { activePreset: before.activePreset }),
    ...(now.solo?.logger === after.solo?.logger && { solo: before.solo }),
  };
}

/** What the panel knows of one origin, or of an imported log: its tree, and what the developer has set for it. */
export class Origin {
  readonly saved: SavedValue<OriginData>;
  readonly tree: LoggerTree;
  readonly sources = new Map<string, Source>();
  /** Whose rules stand in for a logger that no running tree has. */
  main: Source | undefined;
  /** Goes up when a source's rules, handlers or filters change. */
  readonly rulesRevision = signal(0);
  /** Why the page cannot keep its mirror. */
  readonly unsaved = signal<string | undefined>(undefined);
  /** Tells of a limit that the page has reached, or of a rule that the panel has put right. */
  readonly warning = signal<string | undefined>(undefined);
  readonly undoStack = signal<Step[]>([]);
  /** By way of its text, so that saving a query does not count as a change of settings. */
  private readonly settingsJson = computed(() => toJson(this.saved.value.value.settings));
  readonly settings: ReadonlySignal<Settings> = computed(() => JSON.parse(this.settingsJson.value));
  private readonly layer: ReadonlySignal<Layer> = computed(() => createLayer(this.settings.value.loggers));
  /** A cache, which starts empty after each change of rules. */
  private readonly resolutions = computed(() => {
    dependOn(this.layer, this.rulesRevision);
    return new Map<string, Resolution>();
  });

  /** Without a database, nothing is saved. */
  constructor(
    readonly name: string,
    database?: Database,
  ) {
    this.tree = new LoggerTree(name);
    this.saved = new SavedValue(database && { database, store: "origins", key: name }, readOriginData);
  }

  /** The tree that speaks for a logger. */
  sourceOf(name: string): Source | undefined {
    dependOn(this.rulesRevision);
    const source = this.tree.find(name)?.source;
    return source?.document.isLive ? source : (this.main ?? source);
  }

  layersOf(name: string): Layers {
    const layers = { ...(this.sourceOf(name)?.rules ?? NO_RULES), saved: this.layer.value };
    const affordable = withinBudget(layers, name);
    // Not at once, since this runs while views are drawn.
    if (affordable !== layers) queueMicrotask(() => this.warn("rules"));
    return affordable;
  }

  /** The levels of all its trees. */
  get levels(): Levels {
    dependOn(this.rulesRevision);
    const levels = builtInLevels();
    let room = MAX_LEVELS;
    // Each reload adds a tree, so the latest have the say.
    for (const { rules } of [...this.sources.values()].slice(-MAX_LEVELS).reverse()) {
      for (const [name, level] of Object.entries(rules.levels)) {
        if (!(name in levels) && room-- > 0) levels[name] = level;
      }
    }
    return levels;
  }

  resolutionOf(name: string): Resolution {
    const byName = this.resolutions.value;
    const resolution = byName.get(name) ?? resolutionOf(this.layersOf(name), name);
    byName.set(name, resolution);
    return resolution;
  }

  /** Changes the settings, and anything that goes with them, as one step. Returns how to undo that step. */
  edit(edit: Edit, others: Others = {}): () => void {
    const before = this.saved.value.peek();
    this.stamp(edit, others);
    const step = { before, after: this.saved.value.peek() };
    this.undoStack.value = [...this.undoStack.peek().slice(1 - MAX_UNDO), step];
    return () => this.takeBack(step);
  }

  undo(): void {
    this.takeBack(this.undoStack.peek().at(-1));
  }

  /** The edit that mutes or unmutes with the fewest rules: none, if the logger would be so without its own. */
  muting(name: string, muted: boolean): Edit {
    return (settings) => {
      const without = setRule(name, { muted: undefined })(settings);
      const layers = { ...this.layersOf(name), scopes: [], saved: createLayer(without.loggers) };
      const resolution = resolutionOf(withinBudget(layers, name), name);
      return resolution.muted === muted ? without : setRule(name, { muted })(settings);
    };
  }

  /** Takes settings that the page changed by itself, unless the panel's are later. */
  adopt(json: string): void {
    // What is nested too deeply could not be stored, and would hold up every later save.
    const fits = json.length <= MAX_OFFER.characters && isJsonWithin(json, MAX_OFFER);
    const given = json.length <= MAX_OFFER.characters * 10 ? parseJson(json) : undefined;
    const read = fits && isJsonObject(given) && given.version === 1 ? readSettings(given) : undefined;
    const offered = read && countRules(read) <= MAX_OFFER.rules ? read : undefined;
    if (!offered) this.warn("offer");
    const stamp = stampOf(given);
    if (!stamp) {
      if (offered) this.stamp(() => offered);
      return;
    }
    // If the page's settings are damaged, the panel's get a later stamp, so that the page takes them back.
    this.saved.update((data) =>
      stamp > stampOf(data.settings) ? withSettings(data, offered ?? { ...data.settings, updatedAt: stamp + 1 }) : data,
    );
  }

  private warn(cause: keyof typeof WARNINGS): void {
    this.warning.value = WARNINGS[cause];
  }

  private takeBack(step: Step | undefined): void {
    const steps = this.undoStack.peek();
    if (!step || !steps.includes(step)) return;
    this.undoStack.value = steps.filter((other) => other !== step);
    const { before, after } = step;
    this.stamp(revert(before.settings, after.settings), revertOthers(step, this.saved.value.peek()));
  }

  private stamp(edit: Edit, others: Others = {}): void {
    const seen = stampOf(this.saved.value.peek().settings);
    const first = Math.max(Date.now(), seen + 1);
    this.saved.update((data) => {
      const earlier = stampOf(data.settings);
      // Replayed on other settings it gives another result, which the page takes only under a later stamp.
      const updatedAt = earlier === seen ? first : Math.max(first, earlier) + 1;
      return withSettings({ ...data, ...others }, tidy({ ...edit(data.settings), updatedAt }));
    });
  }
}
