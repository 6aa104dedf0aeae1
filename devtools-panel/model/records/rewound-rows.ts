import { type CallPlace, rewoundNumber } from "../../../runtime/common/rewind-protocol.js";
import type { Key, RecordRow, Row } from "./row.js";
import type { Source } from "./source.js";

/** Serials are wrapped to this, so that an id and its fraction fit in one number. */
const SERIALS = 2 ** 24;

export function isRewound({ number = 0 }: RecordRow): boolean {
  return number <= rewoundNumber(0);
}

/**
 * Where kept calls go among their tree's records, as a key for each. A call takes the id of the record before it, plus
 * a fraction from its serial, so calls that are rewound at different times still fall in order.
 */
export function keysAmong(stored: readonly Row[], source: Source, places: readonly CallPlace[]): Map<CallPlace, Key> {
  const keys = new Map<CallPlace, Key>();
  let at = stored.length - 1;
  let nextOrder = Infinity;
  for (const place of places.toSorted((a, b) => b.recorded - a.recorded)) {
    for (; at >= 0; at--) {
      const row = stored[at] as Row;
      if (row.marker || row.source !== source || isRewound(row)) continue;
      if ((row.number as number) < place.recorded) break;
      nextOrder = row.order;
    }
    const before = stored[at] ?? { order: source.document.firstOrder, id: source.firstId };
    const order = Math.min(Math.max(place.time, before.order), nextOrder);
    keys.set(place, { order, id: before.id + (1 + (place.serial % SERIALS)) / (SERIALS * 2) });
    source.lastOrder = Math.max(source.lastOrder, order);
  }
  return keys;
}
