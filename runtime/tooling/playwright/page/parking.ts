// Chromium delivers nothing that a document sends once the next one is on its way in. Those batches wait in
// sessionStorage, and the origin's next document takes them out before any of the app's scripts can see them.

import { parseJson, toJson } from "../../../common/json.js";
import { type Batch, ENDPOINT } from "../protocol.js";

/** Replaces what was parked before. If storage is too small, the batches keep only their counts. */
export function park(binding: string, batches: string[]): void {
  for (const shrink of [(json: string) => json, withoutEntries]) {
    try {
      sessionStorage.setItem(ENDPOINT, toJson({ binding, batches: batches.map(shrink) }));
      return;
    } catch {
      // Storage is full or blocked.
    }
  }
}

export function takeParked(binding: string): string[] {
  try {
    const parked = parseJson(sessionStorage.getItem(ENDPOINT)) as { binding: string; batches: string[] } | undefined;
    sessionStorage.removeItem(ENDPOINT);
    return parked?.binding === binding ? parked.batches : [];
  } catch {
    return [];
  }
}

function withoutEntries(json: string): string {
  const { entries, counts, ...rest }: Batch = JSON.parse(json);
  counts.dropped += entries.length;
  counts.droppedFailing += entries.filter(({ kind }) => kind === "failing").length;
  return toJson({ ...rest, entries: [], counts });
}
