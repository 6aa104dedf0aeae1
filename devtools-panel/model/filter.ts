import { computed, effect, type ReadonlySignal, signal, untracked } from "@preact/signals";
import { toJson } from "../../runtime/common/json.js";
import type { Levels } from "../../runtime/common/rules/levels.js";
import { builtInLevels } from "../../runtime/common/rules/levels.js";
import type { ImportedLog } from "./files/log-import.js";
import type { Origin } from "./origin/origin.js";
import { both, compileQuery, type Query } from "./query/compile.js";
import { narrow } from "./query/narrow.js";
import { splitQuery } from "./query/parse.js";
import { messageRuleTest } from "./query/shape-test.js";
import { QueryError } from "./query/tokens.js";
import type { Test } from "./records/matches.js";
import type { RecordView } from "./records/record-view.js";
import { isRequest } from "./records/request-row.js";
import { mapsRevision } from "./records/source-maps.js";
import type { TimeRange } from "./records/volume.js";

const MAX_HISTORY = 30;
const AGE_REFRESH_MS = 1000;

export interface FilterInputs {
  /** Whose query is in the box. */
  liveOrigin: ReadonlySignal<Origin>;
  imported: ReadonlySignal<ImportedLog | undefined>;
  view: ReadonlySignal<RecordView>;
  showsRequests?: ReadonlySignal<boolean>;
}

/** Decides which records are hidden: by the query, by the time range and, in an imported log, by the tree. */
export class Filter {
  readonly text: ReadonlySignal<string> = computed(() => this.inputs.liveOrigin.value.saved.value.value.query);
  /** The last query that made sense. */
  readonly query = signal<Query>(compileQuery("", builtInLevels()));
  readonly error = signal<string | undefined>(undefined);
  readonly range = signal<TimeRange | undefined>(undefined);
  private readonly levelsText = computed(() => {
    const origin = this.inputs.imported.value?.origin ?? this.inputs.liveOrigin.value;
    return toJson(Object.entries(origin.levels).filter(([, level]) => level < Infinity));
  });

  constructor(private readonly inputs: FilterInputs) {}

  get levels(): Levels {
    return Object.assign(builtInLevels(), Object.fromEntries(JSON.parse(this.levelsText.value)));
  }

  /** Returns how to stop. */
  start(): () => void {
    const refresh = (keyword: "age" | "file"): void => {
      const view = this.inputs.view.peek();
      const isDue = this.query.peek().keywords.has(keyword) && (keyword === "file" || !view.isSearching);
      if (isDue) untracked(() => view.setTest(this.makeTest(), true));
    };
    const timer = setInterval(() => refresh("age"), AGE_REFRESH_MS);
    const stops = [
      effect(() => this.compile()),
      effect(() => {
        const [view, { text, highlights }] = [this.inputs.view.value, this.query.value];
        view.folds.setSearch(highlights.length ? text : undefined);
        view.setTest(this.makeTest());
      }),
      mapsRevision.subscribe(() => refresh("file")),
      () => clearInterval(timer),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }

  setText(query: string): void {
    this.inputs.liveOrigin.peek().saved.update((data) => ({ ...data, query }));
  }

  /** Narrows what is on show, which is the last query that made sense if the box holds a half-typed one. */
  addTerm(term: string): void {
    this.setText(narrow(this.query.peek().text, term));
  }

  hasTerm(term: string): boolean {
    return splitQuery(this.query.value.text).some(({ text }) => text === term);
  }

  removeTerm(term: string): void {
    const terms = splitQuery(this.query.peek().text).map(({ text }) => text);
    this.setText(terms.filter((text) => text !== term).join(" "));
  }

  /** Puts the query into the history. */
  remember(): void {
    const { saved } = this.inputs.liveOrigin.peek();
    const text = this.text.peek().trim();
    if (!text || this.error.peek() || saved.value.peek().history[0] === text) return;
    saved.update((data) => ({ ...data, history: [...new Set([text, ...data.history])].slice(0, MAX_HISTORY) }));
  }

  private compile(): void {
    try {
      this.query.value = compileQuery(this.text.value, this.levels);
      this.error.value = undefined;
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      this.error.value = error.message;
    }
  }

  private makeTest(): Test {
    const tests = [this.query.value.testAt(Date.now())];
    const range = this.range.value;
    if (range) tests.unshift((row) => row.order >= range.from && row.order < range.to);
    if (this.inputs.showsRequests?.value === false) tests.unshift((row) => !isRequest(row));
    // A file's records exist already, so its rules can only hide them.
    const origin = this.inputs.imported.value?.origin;
    if (origin?.settings.value.loggers) {
      tests.unshift((row) => {
        const { muted, level } = origin.resolutionOf(row.logger.name);
        return !muted && row.level >= level;
      });
    }
    const mutes = (origin?.settings.value.messages ?? []).map((rule) => messageRuleTest(rule, this.levels));
    if (mutes.length) tests.push((row) => !mutes.some((silences) => silences(row)));
    return tests.reduce(both);
  }
}
