import { parseJson } from "../../../runtime/common/json.js";
import { shapeOf } from "../../../runtime/common/values/shape.js";
import { messageText, snapshotText } from "../../../runtime/common/values/text.js";
import type { Values } from "../../../runtime/common/values/types.js";
import type { CallSite } from "./call-site.js";
import { withoutEscapes } from "./escapes.js";
import { takeId } from "./row-id.js";
import type { Source } from "./source.js";

/** What sorts the log: by time, but never before an earlier record of the same tree; then by arrival. */
export interface Key {
  order: number;
  id: number;
}

/** Before every row. */
export const START: Key = { order: -Number.MAX_VALUE, id: -1 };

/** All the records of one logger share one of these. */
export interface RowLogger {
  readonly name: string;
  readonly originName: string;
}

/** A million of these may be kept, so the values stay JSON until a row is shown. */
export interface RecordRow extends Key {
  marker?: undefined;
  /** Its number in its tree. A rewound call's is negative, and a record from a file has none. */
  number?: number | undefined;
  time: number;
  level: number;
  logger: RowLogger;
  source: Source;
  callSite: CallSite | undefined;
  json: string;
  /** What queries search, in lower case: the message, the fields, and on a last line the logger's name. */
  text: string;
  /** Whether the values were copied after the call, when the panel connected. Other rows take no room for it. */
  isLate?: boolean;
}

/** A navigation, or a gap. No query hides it. */
export interface MarkerRow extends Key {
  marker: "navigation" | "dropped";
  time: number;
  text: string;
}

export type Row = RecordRow | MarkerRow;

export function createMarker(marker: MarkerRow["marker"], text: string, time: number, order: number): MarkerRow {
  return { order, id: takeId(), marker, time, text };
}

export function createRecord(
  facts: Omit<RecordRow, "id" | "text">,
  values: Values = readValues(facts.json),
): RecordRow {
  const { order, number, time, level, logger, source, callSite, json, isLate } = facts;
  const text = `${valuesText(values)}\n${logger.name}`.toLowerCase();
  const row: RecordRow = { order, id: takeId(), number, time, level, logger, source, callSite, json, text };
  if (isLate) row.isLate = true;
  return row;
}

/** Makes sense of any text, since it comes from a page. */
export function readValues(json: string): Values {
  const values = parseJson(json) as Values | null | undefined;
  return Array.isArray(values?.args) ? values : { args: [{ $type: "unreadable" }] };
}

/** Whether the values may differ from those at the call. The runtime of an older worker does not say so itself. */
export function isReadLater({ isLate }: RecordRow, { args, fields, late }: Values): boolean {
  if (late === true || !isLate) return late === true;
  const members = (shapeOf(fields).children ?? []).map(([, value]) => value);
  return args.concat(members).some((value) => shapeOf(value).children);
}

/** Without colour codes. */
export function valuesText({ args, fields }: Values): string {
  return withoutEscapes(fields === undefined ? messageText(args) : `${messageText(args)} ${snapshotText(fields)}`);
}

export function compareKeys(a: Key, b: Key): number {
  return a.order - b.order || a.id - b.id;
}

/** How many of the sorted rows are at or before the key. */
export function countUpTo(rows: readonly Key[], key: Key): number {
  let low = 0;
  for (let high = rows.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (compareKeys(rows[middle] as Key, key) <= 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function keyBefore({ order, id }: Key): Key {
  return { order, id: id - Math.max(1, id) * Number.EPSILON };
}

export function isRepeat(a: Row, b: Row | undefined): boolean {
  if (!b || a.marker || b.marker) return false;
  return (
    a.logger === b.logger &&
    a.callSite === b.callSite &&
    a.level === b.level &&
    a.source === b.source &&
    a.json === b.json
  );
}
