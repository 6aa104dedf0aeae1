import { STORAGE_KEY } from "../core/mirror.js";
import { parseJson } from "../core/save-mirror.js";
import type { Report } from "./protocol.js";

// Records logged after the last pull would die with the page, so they wait in sessionStorage for the next agent.
const HANDOVER_KEY = "loggrove.handover";
/** How long the next page takes call sites and keeps a longer backlog while it waits for the panel. */
const EXPECTED_WITHIN_MS = 30_000;

/** If storage is too small, the oldest records are left out, and the panel counts the gap. */
export function leaveHandover(panel: string, reports: Report[]): void {
  for (let share = 1; share > 1e-6; share /= 2) {
    try {
      sessionStorage.setItem(STORAGE_KEY, `${Date.now() + EXPECTED_WITHIN_MS}`);
      const kept = reports.map((report) => ({
        ...report,
        records: report.records.slice(-Math.ceil(report.records.length * share)),
      }));
      sessionStorage.setItem(HANDOVER_KEY, JSON.stringify({ panel, reports: kept }));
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
    sessionStorage.removeItem(STORAGE_KEY);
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
    joined.set(report.id, earlier ? { ...earlier, records: earlier.records.concat(report.records) } : report);
  }
  return [...joined.values()];
}
