import { toJson } from "../../../runtime/common/json.js";
import { type Levels, METHOD_LEVELS } from "../../../runtime/common/rules/levels.js";
import { Origin } from "../origin/origin.js";
import { clipName, clipSite } from "../records/limits.js";
import { RecordStore } from "../records/record-store.js";
import { createRecord, type RecordRow } from "../records/row.js";
import { createSource, layersFrom, PageDocument, type Source } from "../records/source.js";
import type { LogRecord } from "./own-record.js";

/** Before any time that a date can have. */
const BEFORE_ALL = -9e15;

/** The rows and the tree of a log that is being read. */
export class LogRows {
  readonly origin: Origin;
  readonly store = new RecordStore();
  private readonly document = new PageDocument("");
  private readonly sources = new Map<string, Source>([["", createSource("page", "", this.document)]]);
  private order = BEFORE_ALL;

  constructor(fileName: string) {
    this.origin = new Origin(fileName);
  }

  create({ time, level, name, site, isUnmapped = false, frame = "", values }: LogRecord): RecordRow {
    const { document, sources } = this;
    const label = clipName(frame);
    const source = sources.get(label) ?? createSource("frame", label, document);
    sources.set(label, source);
    const logger = this.origin.tree.see(clipName(name));
    this.origin.tree.countRecord(logger);
    // The file's own order stands, whatever its clocks did.
    if (time > this.order) this.order = time;
    const callSite = site ? document.importedSiteOf(clipSite(site), isUnmapped) : undefined;
    const json = toJson(values);
    return createRecord({ order: this.order, time, level, logger, source, callSite, json }, values);
  }

  /** `meanings` has the level for each stand-in. */
  finish(levels: Levels, meanings: Map<number, number>): void {
    const { origin, sources } = this;
    const rows = this.store.rows as RecordRow[];
    // Rows before the first time go with it, or the timeline would start long before the log.
    const firstOrder = rows.find(({ order }) => order > BEFORE_ALL)?.order ?? 0;
    let lowest: number = METHOD_LEVELS.trace;
    for (const row of rows) {
      if (row.order === BEFORE_ALL) row.order = firstOrder;
      if (row.level < 0) row.level = meanings.get(row.level) as number;
      lowest = Math.min(lowest, row.level);
    }
    const rules = layersFrom({ levels, code: [{ name: "", level: lowest }], scopes: [] });
    for (const [id, source] of sources) {
      source.rules = rules;
      origin.sources.set(id, source);
    }
    origin.main = sources.get("");
    origin.tree.commit();
  }
}
