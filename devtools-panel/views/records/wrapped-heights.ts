import type { Row } from "../../model/records/row.js";
import { ROW_HEIGHT } from "./geometry.js";

/** Many screenfuls, and few enough to be placed anew each time that the list is drawn. */
const MAX_KEPT = 1000;
/** A smaller difference comes from rounding. */
const TOLERANCE_PX = 0.01;

/** The heights of the rows that were drawn last and take more than one line. */
export class WrappedHeights extends Map<Row, number> {
  /** Returns whether the height is news. */
  take(row: Row, height: number): boolean {
    const isNews = Math.abs(height - (this.get(row) ?? ROW_HEIGHT)) > TOLERANCE_PX;
    // It goes to the end, so that what is on screen is forgotten last.
    this.delete(row);
    if (Math.abs(height - ROW_HEIGHT) > TOLERANCE_PX) this.set(row, height);
    if (this.size <= MAX_KEPT) return isNews;
    this.delete(this.keys().next().value as Row);
    return true;
  }
}
