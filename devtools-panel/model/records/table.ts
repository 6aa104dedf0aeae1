import { type Shape, shapeOf } from "../../../runtime/common/values/shape.js";
import { MAX_ENTRIES, type Snapshot, type Values } from "../../../runtime/common/values/types.js";
import { consoleFactsOf } from "./console-facts.js";

export const MAX_COLUMNS = 20;
const CUT: Snapshot = { $type: "cut" };

export interface TableRow {
  key: Snapshot;
  /** One for each column. A member that the row lacks has none. */
  cells: (Snapshot | undefined)[];
}

/** What `console.table` makes of its data. */
export interface Table {
  /** A map's keys are values of any kind. The others are indexes or names. */
  isMap: boolean;
  columns: string[];
  rows: TableRow[];
  /** How many rows and columns a limit cut off. */
  moreRows: number;
  moreColumns: number;
  /** A limit cut the list of chosen columns, by an unknown number. */
  isChoiceCut: boolean;
}

/** Nothing, unless the record is a table. */
export function tableOf(values: Values): Table | undefined {
  const { method, columns: chosen = [], cut } = consoleFactsOf(values);
  const { kind, children, more } = contentsOf(method === "table" ? values.args[0] : undefined);
  if (!children) return;
  const entries = children.slice(0, MAX_ENTRIES).map(([key, value]) => ({ key, value, ...membersOf(value) }));
  const present = new Set(entries.flatMap(({ members }) => [...(members?.keys() ?? [])]));
  const names = [...(chosen.length ? new Set(chosen) : present)];
  const columns = names.slice(0, MAX_COLUMNS);
  const hasPlain = entries.some(({ members }) => !members);
  const rows = entries.map(({ key, value, members, isCut }) => {
    const cells = columns.map((name) => (isCut && !members?.has(name) ? CUT : members?.get(name)));
    return { key, cells: hasPlain ? [...cells, members ? undefined : value] : cells };
  });
  return {
    isMap: kind === "map",
    columns: hasPlain ? [...columns, "(value)"] : columns,
    rows,
    moreRows: more + children.length - rows.length,
    moreColumns: names.length - columns.length,
    isChoiceCut: !!cut,
  };
}

/** A copy, as redaction makes, has its own mark for a cut in place of its last entry. */
function contentsOf(value: Snapshot | undefined): Shape {
  const shape = shapeOf(value);
  const { kind, children } = shape;
  const last = children?.at(-1)?.[kind === "map" ? 0 : 1];
  const cut = typeof last === "string" && /^\[Cut: (\d+) more\]$/.exec(last);
  return cut && children ? { ...shape, children: children.slice(0, -1), more: shape.more + Number(cut[1]) } : shape;
}

/** Objects and arrays spread over the columns. Anything else is one value. */
function membersOf(value: Snapshot): { members?: Map<string, Snapshot>; isCut?: boolean } {
  const { kind, children = [], more } = contentsOf(value);
  if (kind !== "object" && kind !== "array") return {};
  return { members: new Map(children.map(([key, child]) => [`${key}`, child])), isCut: more > 0 };
}

/** Sorted by a column, or with -1 by key: numbers first, then text, and last the rows that have no such cell. */
export function sortRows(rows: TableRow[], column: number, direction: 1 | -1): TableRow[] {
  const collator = new Intl.Collator(undefined, { numeric: true });
  const keyed = rows.map((row) => {
    const cell = column < 0 ? row.key : row.cells[column];
    return { row, cell, text: shapeOf(cell).text };
  });
  keyed.sort((a, b) => {
    const missing = Number(a.cell === undefined) - Number(b.cell === undefined);
    if (missing) return missing;
    if (typeof a.cell === "number" && typeof b.cell === "number") return direction * (a.cell - b.cell);
    const kinds = Number(typeof b.cell === "number") - Number(typeof a.cell === "number");
    return direction * (kinds || collator.compare(a.text, b.text));
  });
  return keyed.map(({ row }) => row);
}
