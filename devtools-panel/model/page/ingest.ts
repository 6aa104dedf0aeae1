import type { Report } from "../../../runtime/common/protocol.js";
import { levelFromWire } from "../../../runtime/common/protocol.js";
import { plural } from "../common/plural.js";
import type { Origin } from "../origin/origin.js";
import type { RecordStore } from "../records/record-store.js";
import { createMarker, createRecord, type Row } from "../records/row.js";
import { createSource, layersFrom, type PageDocument, type Source } from "../records/source.js";
import { carryRulesOver } from "../tree/carry-over.js";
import { pinLinesThatStray } from "../tree/pin-lines.js";
import { countOnPage } from "../tree/rule-matches.js";

/** Each load, frame and worker adds a source. Records keep theirs when it is forgotten here. */
const MAX_SOURCES = 1000;

/** Where reports come from. */
export interface Sender {
  origin: Origin;
  document: PageDocument;
  /** Whether the reports were left by an earlier document. */
  isHandover: boolean;
}

/** Puts what the reports say into the origin's tree and the store. */
export function ingest(reports: Report[], sender: Sender, store: RecordStore): void {
  const { origin } = sender;
  const rows: Row[] = [];
  for (const report of reports) {
    const source = sourceFor(report, sender);
    if (report.rules) source.rules = layersFrom(report.rules);
    if (report.rules || report.mutesMessages === false) source.mutesMessages = !!report.mutesMessages;
    if (report.wiring) source.delivery = report.wiring;
    if (report.stripped !== undefined) source.stripped = report.stripped;
    for (const [module, list] of report.fileCalls ?? []) source.document.listedCalls.receive(module, list);
    for (const name of report.loggers ?? []) {
      const entry = origin.tree.see(name);
      if (outranks(source, entry.source)) entry.source = source;
    }
    if (report.rules || report.wiring || report.loggers || report.stripped !== undefined) origin.rulesRevision.value++;
    for (const [name, key, count] of report.suppressed ?? []) origin.tree.countSuppressed(name, key, count);
    if (report.suppressed && !sender.isHandover) {
      countOnPage(sender.document, report.suppressed);
      pinLinesThatStray(origin, source, report.suppressed);
    }
    store.dropped.value += readRecords(report, source, origin, rows);
  }
  carryRulesOver(origin, rows);
  origin.tree.commit(Date.now());
  store.add(rows);
}

/** Where several trees have a logger, the page's speaks for it. */
function outranks(source: Source, other: Source | undefined): boolean {
  return !other || (source.document.isLive && (!other.document.isLive || source.kind === "page"));
}

function sourceFor({ id, kind, label }: Report, { origin, document, isHandover }: Sender): Source {
  const source = origin.sources.get(id) ?? createSource(kind, kind === "page" ? "" : label, document);
  // The latest heard of go last.
  origin.sources.delete(id);
  origin.sources.set(id, source);
  if (origin.sources.size > MAX_SOURCES) origin.sources.delete(origin.sources.keys().next().value as string);
  if (isHandover) return source;
  // A shared worker outlives documents, and a cached page comes back.
  source.document = document;
  source.lastOrder = Math.max(source.lastOrder, document.firstOrder);
  if (outranks(source, origin.main)) origin.main = source;
  return source;
}

/** Adds the rows for a report's new records. Returns how many are missing. */
function readRecords({ records }: Report, source: Source, { tree }: Origin, rows: Row[]): number {
  let dropped = 0;
  for (const [number, time, name, level, site, json, late] of records) {
    if (number < source.next) continue;
    const order = Math.max(time, source.lastOrder);
    const gap = number - source.next;
    if (gap) {
      const why =
        source.next && !late
          ? "they came faster than the panel could take them"
          : "they came before the panel connected";
      rows.push(createMarker("dropped", `${plural(gap, "record")} dropped: ${why}`, time, order));
    }
    dropped += gap;
    source.next = number + 1;
    source.lastOrder = order;
    const logger = tree.see(name);
    tree.countRecord(logger);
    const callSite = site ? source.document.callSiteOf(site, json) : undefined;
    const facts = { order, number, time, level: levelFromWire(level), logger, source, callSite, json, isLate: !!late };
    rows.push(createRecord(facts));
  }
  return dropped;
}
