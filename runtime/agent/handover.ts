import { parseJson, toJson } from "../common/json.js";
import type { Report } from "../common/protocol.js";
import { STORAGE_KEY } from "../core/mirror.js";

// Records logged after the last pull would die with the page, so they wait in sessionStorage for the next agent.
const HANDOVER_KEY = "loggrove.handover";
/** How long the next page takes call sites and keeps a longer backlog while it waits for the panel. */
const EXPECTED_WITHIN_MS = 30_000;

/** Tells the origin's next documents in this tab, frames included, that a panel will come for their records. */
export function expectPanel(isExpected: boolean): void {
  try {
    const now = Date.now();
    if (!isExpected) sessionStorage.removeItem(STORAGE_KEY);
    else if (!(Number(sessionStorage.getItem(STORAGE_KEY)) > now + EXPECTED_WITHIN_MS / 2)) {
      sessionStorage.setItem(STORAGE_KEY, `${now + EXPECTED_WITHIN_MS}`);
    }
  } catch {
    // They keep the usual backlog.
  }
}

/** If storage is too small, the oldest records are left out, and the panel counts the gap. */
export function leaveHandover(panel: string, reports: Report[]): void {
  expectPanel(true);
  for (let share = 1; share > 1e-6; share /= 2) {
    try {
      const kept = reports.map((report) => ({
        ...report,
        records: report.records.slice(-Math.ceil(report.records.length * share)),
      }));
      sessionStorage.setItem(HANDOVER_KEY, toJson({ panel, reports: kept }));
      return;
    } catch (error) {
      if ((error as Error).name !== "QuotaExceededError") return;
    }
  }
}

export function takeHandover(panel: string): Report[] {
  try {
    const left = parseJson(sessionStorage.getItem(HANDOVER_KEY)) as { panel?: string; reports: Report[] } | undefined;
    sessionStorage.removeItem(HANDOVER_KEY);
    return left?.panel === panel ? left.reports : [];
  } catch {
    return [];
  }
}

/** Joins the batches of each tree into one report, so that one cut at the front leaves one gap. */
export function joinReports(reports: Report[]): Report[] {
  const joined = new Map<string, Report>();
  for (const report of reports) {
    const earlier = joined.get(report.id);
    joined.set(report.id, {
      ...earlier,
      ...report,
      records: earlier?.records.concat(report.records) ?? report.records,
      loggers: [earlier?.loggers ?? [], report.loggers ?? []].flat(),
      suppressed: [earlier?.suppressed ?? [], report.suppressed ?? []].flat(),
    });
  }
  return [...joined.values()];
}
