import { isPattern } from "../../../runtime/common/rules/names.js";
import type { LoggerEntry } from "../origin/logger-tree.js";
import type { Origin } from "../origin/origin.js";

export interface TreeRow {
  entry: LoggerEntry;
  /** Missing for a logger without children. */
  isOpen: boolean | undefined;
  /** Its position among its siblings, from 1, and their number. */
  position: number;
  siblings: number;
}

const collator = new Intl.Collator("en", { numeric: true });

function withAncestors(entries: Iterable<LoggerEntry>): Set<LoggerEntry> {
  const all = new Set<LoggerEntry>();
  for (const entry of entries) {
    for (let at: LoggerEntry | undefined = entry; at && !all.has(at); at = at.parent) all.add(at);
  }
  return all;
}

/**
 * The tree as the flat list that is on show. A search shows every match, whatever is collapsed.
 * With `keepsOrder` nothing is sorted anew, and a new logger comes last among its siblings.
 */
export function listTreeRows(
  { tree, settings }: Origin,
  search: string,
  byNoise: boolean,
  keepsOrder = false,
): TreeRow[] {
  const ruledNames = Object.keys(settings.value.loggers ?? {}).filter((name) => !isPattern(name));
  const ruled = withAncestors(ruledNames.map((name) => tree.obtain(name)));
  const isListed = (entry: LoggerEntry): boolean => entry.isSeen || ruled.has(entry);
  const text = search.trim().toLowerCase();
  const found =
    text && withAncestors([...tree.all].filter((entry) => isListed(entry) && entry.name.toLowerCase().includes(text)));
  const isShown = found ? (entry: LoggerEntry) => found.has(entry) : isListed;
  const compare = (a: LoggerEntry, b: LoggerEntry): number =>
    keepsOrder ? 0 : (byNoise && b.records - a.records) || collator.compare(a.segment, b.segment);

  const rows: TreeRow[] = [];
  const add = (entry: LoggerEntry, index: number, { length }: LoggerEntry[]): void => {
    const isOpen = entry.children.some(isShown) ? !!found || entry.isOpen : undefined;
    rows.push({ entry, isOpen, position: index + 1, siblings: length });
    // In place, so that the next sort finds them in order.
    if (isOpen) entry.children.sort(compare).filter(isShown).forEach(add);
  };
  if (!found || found.size) [tree.root].forEach(add);
  return rows;
}
