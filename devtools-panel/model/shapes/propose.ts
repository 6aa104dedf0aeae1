import { countUpTo, type RecordRow, type Row } from "../records/row.js";
import { learnerOf, shapeOfMessage } from "./learner.js";

/** How much of its logger's output is read on each side of a record, so that a menu opens at once in any log. */
const NEIGHBOURS = { records: 1000, characters: 250_000 };

/**
 * The shape for messages like this record's. It always matches the record's leading text, and may lack fixed text.
 * `rows` is the store's list.
 */
export function proposeShape(row: RecordRow, rows: readonly Row[]): string {
  const learner = learnerOf(rows);
  const at = countUpTo(rows, row);
  for (const neighbour of neighboursOf(row, rows, at - 1, -1).reverse()) learner.see(neighbour);
  for (const neighbour of neighboursOf(row, rows, at, 1)) learner.see(neighbour);
  return shapeOfMessage(learner.see(row));
}

function neighboursOf({ logger, level }: RecordRow, rows: readonly Row[], from: number, step: number): RecordRow[] {
  const found: RecordRow[] = [];
  let room = NEIGHBOURS.characters;
  for (let at = from; rows[at] && found.length < NEIGHBOURS.records && room > 0; at += step) {
    const row = rows[at] as Row;
    if (row.marker || row.logger !== logger || row.level !== level) continue;
    found.push(row);
    room -= row.json.length;
  }
  return found;
}
