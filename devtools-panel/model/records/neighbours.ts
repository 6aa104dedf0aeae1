import type { Folds } from "./folds.js";
import { Matches, type Test } from "./matches.js";
import { listRepeats } from "./repeats.js";
import { compareKeys, countUpTo, isRepeat, type Key, keyBefore, type Row } from "./row.js";

/** How many rows are looked at on each side of a record: at first, and then for each request for more. */
export const NEIGHBOUR_STEPS = { first: 5, more: 20 };
/** Repeats count as one row, up to this many. */
const MAX_REPEATS = 200;

export type Side = "before" | "after";

/** What the neighbours are taken from. */
export interface Log {
  stored: Row[];
  /** Rows after this key are not on show. */
  end: Key;
  test: Test;
  folds: Folds;
}

/** The stored rows from index `first` up to `end`, which lie around one or more chosen records. */
interface Stretch {
  first: number;
  end: number;
  chosen: Row[];
}

/** The rows on show with the neighbours among them. */
export interface Neighbourhood {
  shown: Matches;
  /** The rows of `shown` that do not match. */
  extra: Set<Row>;
  /** How many records those stand for. */
  count: number;
  /** The rows of `shown` that are outermost in a stretch, on a side where the log goes on. */
  edges: Map<Row, Side[]>;
}

/** The records that show the hidden ones around them. The view knows nothing of it, so its counts and exports stay. */
export class Neighbours {
  /** How many rows each record reaches on either side. */
  private readonly reaches = new Map<Row, Record<Side, number>>();
  /** The last result of `addTo`. */
  around = withoutNeighbours(new Matches());
  /** The view's revision that the result is for, until the chosen records change. */
  private revision: number | undefined;

  /** Whether the row is among the neighbours of any record, or is such a record. */
  covers(row: Row, log: Log): boolean {
    return !!this.stretchWith(row, log);
  }

  /** Shows the row's neighbours or, if it is among some already, more of those. */
  widen(row: Row, sides: Side[], log: Log): void {
    const chosen = this.stretchWith(row, log)?.chosen ?? [];
    if (!chosen.length) this.reaches.set(row, { before: NEIGHBOUR_STEPS.first, after: NEIGHBOUR_STEPS.first });
    for (const reach of chosen.map((each) => this.reaches.get(each) as Record<Side, number>)) {
      for (const side of sides) reach[side] += NEIGHBOUR_STEPS.more;
    }
    this.revision = undefined;
  }

  /** Puts away the neighbours that the row is among. Returns the first record that they were shown for. */
  putAway(row: Row, log: Log): Row | undefined {
    const chosen = this.stretchWith(row, log)?.chosen ?? [];
    this.forget((each) => chosen.includes(each));
    return chosen.sort(compareKeys)[0];
  }

  forget(isGone: (row: Row) => boolean = () => true): void {
    for (const row of this.reaches.keys()) if (isGone(row) && this.reaches.delete(row)) this.revision = undefined;
  }

  /** Copies the view's lists, so it does the work once for each revision of them. */
  addTo(matches: Matches, revision: number, log: Log): Neighbourhood {
    if (this.revision === revision && this.reaches.size) return this.around;
    const result = withoutNeighbours(matches);
    Object.assign(this, { around: result, revision });
    const stretches = this.listStretches(log);
    for (const stretch of stretches) insertHidden(result, stretch, log);
    const { rows } = result.shown;
    const markEdge = (at: number, side: Side): void => {
      const row = rows[countUpTo(rows, log.stored[at] as Row) - 1];
      if (row) result.edges.set(row, [...(result.edges.get(row) ?? []), side]);
    };
    for (const { first, end } of stretches) {
      if (first > 0) markEdge(first, "before");
      if (end < countUpTo(log.stored, log.end)) markEdge(end - 1, "after");
    }
    return result;
  }

  private stretchWith(row: Row, log: Log): Stretch | undefined {
    const at = countUpTo(log.stored, row) - 1;
    // A run's row can lie before a stretch that begins among its repeats.
    const holds = ({ first, end }: Stretch): boolean => at < end && (at >= first || isRepeat(row, log.stored[first]));
    return this.listStretches(log).find(holds);
  }

  /** In order. Those that touch are joined. */
  private listStretches({ stored, end }: Log): Stretch[] {
    const last = countUpTo(stored, end) - 1;
    const each = [...this.reaches].map(([row, { before, after }]): Stretch => {
      const at = countUpTo(stored, row) - 1;
      return { first: walk(stored, at, 0, before), end: walk(stored, at, last, after) + 1, chosen: [row] };
    });
    const joined: Stretch[] = [];
    for (const stretch of each.sort((a, b) => a.first - b.first)) {
      const previous = joined.at(-1);
      if (!previous || previous.end < stretch.first) joined.push(stretch);
      else {
        previous.end = Math.max(previous.end, stretch.end);
        previous.chosen.push(...stretch.chosen);
      }
    }
    return joined;
  }
}

function withoutNeighbours(shown: Matches): Neighbourhood {
  return { shown, extra: new Set(), count: 0, edges: new Map() };
}

/** The index that lies so many rows from `from` towards `limit`. */
function walk(stored: Row[], from: number, limit: number, rows: number): number {
  const step = Math.sign(limit - from);
  let at = from;
  for (let left = rows, repeats = 1; at !== limit; at += step) {
    if (repeats < MAX_REPEATS && isRepeat(stored[at] as Row, stored[at + step])) repeats++;
    else if (left-- > 0) repeats = 1;
    else break;
  }
  return at;
}

/** Lays out the stretch anew, from its first hidden record to its last. */
function insertHidden(result: Neighbourhood, { first, end }: Stretch, { stored, test, folds }: Log): void {
  // Matching records stay inside their folded groups.
  const around = stored.slice(first, end).filter((row) => row.marker || !folds.hides(row) || !test(row));
  const isHidden = around.map((row) => !row.marker && !test(row));
  const [from, to] = [isHidden.indexOf(true), isHidden.lastIndexOf(true)];
  if (from < 0) return;
  const rows: Row[] = [];
  const counts: number[] = [];
  for (let i = from; i <= to; i++) {
    const row = around[i] as Row;
    if (isHidden[i]) result.count++;
    if (isHidden[i] === isHidden[i - 1] && isRepeat(row, rows.at(-1))) (counts[counts.length - 1] as number)++;
    else {
      rows.push(row);
      counts.push(1);
      if (isHidden[i]) result.extra.add(row);
    }
  }
  const { shown } = result;
  const head = cutAfter(shown, keyBefore(around[from] as Row), stored);
  const tail = cutAfter(shown, around[to] as Row, stored);
  result.shown = Object.assign(new Matches(), {
    rows: shown.rows.slice(0, head.runs).concat(rows, tail.rest?.row ?? [], shown.rows.slice(tail.runs)),
    counts: shown.counts.slice(0, head.runs).concat(counts, tail.rest?.count ?? [], shown.counts.slice(tail.runs)),
    total: shown.total + isHidden.filter(Boolean).length,
  });
  if (head.rest) (result.shown.counts[head.runs - 1] as number) -= head.rest.count;
}

/** How many runs begin at or before the key, and what the last of them has after it: a run can span hidden records. */
function cutAfter(
  { rows, counts }: Matches,
  key: Key,
  stored: Row[],
): { runs: number; rest: { row: Row; count: number } | undefined } {
  const runs = countUpTo(rows, key);
  const last = rows[runs - 1];
  const repeats = last ? listRepeats(stored, countUpTo(stored, last) - 1, counts[runs - 1] as number) : [];
  const kept = countUpTo(repeats, key);
  const row = repeats[kept];
  return { runs, rest: row && { row, count: repeats.length - kept } };
}
