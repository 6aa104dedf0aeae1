import { signal } from "@preact/signals";
import { Matches } from "../../model/records/matches.js";
import { type Log, Neighbours } from "../../model/records/neighbours.js";
import type { RecordStore } from "../../model/records/record-store.js";
import type { RecordView } from "../../model/records/record-view.js";
import { compareKeys, type Key, type RecordRow, type Row } from "../../model/records/row.js";
import { type RowRange, rangeTo, type Span, spanOf, wholeRange } from "../../model/records/row-range.js";
import { Geometry, ROW_HEIGHT } from "./geometry.js";
import { type Layout, ScrollPosition } from "./scroll-position.js";
import { WrappedHeights } from "./wrapped-heights.js";

export interface Expansion {
  height: number;
  /** The values inside that were opened or closed. */
  toggled: Map<string, boolean>;
}

/** Which rows of the record list are on show, selected and expanded. */
export class ListState {
  readonly revision = signal(0);
  readonly expanded = new Map<Row, Expansion>();
  /** There is none while rows do not wrap. */
  wrapped: WrappedHeights | undefined;
  /** The row that keys act on. In a range, it is the end that moves. */
  selected: Row | undefined;
  /** For the status bar. There is none while a single row is selected. */
  readonly selectedCount = signal<number | undefined>(undefined);
  readonly neighbourCount = signal(0);
  readonly neighbours = new Neighbours();
  /** The rows of the last layout. */
  shown = new Matches();
  geometry = new Geometry([], this.expanded);
  readonly position: ScrollPosition = new ScrollPosition(this);
  private range: RowRange | undefined;

  constructor(
    readonly view: RecordView,
    private readonly store: RecordStore,
  ) {}

  get log(): Log {
    const { end, test, folds } = this.view;
    return { stored: this.store.rows, end, test, folds };
  }

  /** Of the row that stands for the selected one, or -1 if that is not on show. */
  get selectedIndex(): number {
    const { selected, geometry } = this;
    if (!selected) return -1;
    const index = geometry.indexOf(selected);
    return geometry.rows[index] === selected || (!selected.marker && this.view.test(selected)) ? index : -1;
  }

  /** The selected range, if any of it is on show. */
  get span(): Span | undefined {
    const span = this.range && spanOf(this.range, this.shown.rows);
    return span && span.first < span.end ? span : undefined;
  }

  layOut(matches: Matches, viewport: number): Layout {
    this.shown = matches;
    this.geometry = new Geometry(matches.rows, this.expanded, this.wrapped);
    return this.position.layOut(viewport, !!this.wrapped);
  }

  /** After a new query: stays with the selected row if it is still on show, or else goes to the tail. */
  restart(): void {
    const { selected } = this;
    this.neighbours.forget();
    const isShown = !!selected && (!!selected.marker || this.view.test(selected));
    this.position.restart(isShown ? selected : undefined, this.store.rows.at(-1));
  }

  /** Selects one row, and scrolls just enough to show it. */
  select(index: number, scrolls = true): void {
    this.range = undefined;
    this.moveTo(index, scrolls);
  }

  /** Selects one row. If it is off screen, it comes to the middle, so that what led up to it shows too. */
  jumpTo(index: number): void {
    this.position.bringToMiddle(index);
    this.select(index);
  }

  /** Unfolds the groups that a record is in, and selects it in the middle of the list. */
  jumpIntoGroup(row: RecordRow): void {
    const { view } = this;
    for (const header of view.folds.foldedAbove(row)) view.setFolded(header, false);
    this.select(this.geometry.indexOf(row));
    this.selected = row;
    this.position.centreOn(row);
  }

  /** Selects the rows from where the selection began up to this one. */
  extendTo(index: number, scrolls = true): void {
    const origin = this.span ? this.range?.origin : this.geometry.rows[this.selectedIndex];
    const at = this.moveTo(index, scrolls);
    this.range = origin && origin !== this.selected ? rangeTo(origin, at, this.shown, this.store.rows) : undefined;
  }

  selectAll(): void {
    this.selected = this.shown.rows.at(-1);
    this.range = this.selected && wholeRange(this.shown, this.store.rows);
    this.changed();
  }

  deselect(): void {
    this.selected = this.range = undefined;
    this.changed();
  }

  setExpanded(row: Row, isExpanded: boolean): void {
    if (!isExpanded) this.expanded.delete(row);
    else if (!row.marker && !this.expanded.has(row)) this.expanded.set(row, { height: ROW_HEIGHT, toggled: new Map() });
    this.changed();
  }

  /** Takes an expanded row's height. One that has just opened is brought into view. */
  measure(row: Row, height: number): void {
    const expansion = this.expanded.get(row);
    if (!expansion || !height || expansion.height === height) return;
    const isNew = expansion.height === ROW_HEIGHT;
    expansion.height = height;
    this.geometry = new Geometry(this.geometry.rows, this.expanded, this.wrapped);
    if (isNew && row === this.selected) this.moveTo(this.geometry.indexOf(row), true);
    this.changed();
  }

  setWrapping(isOn: boolean): void {
    this.wrapped = isOn ? (this.wrapped ?? new WrappedHeights()) : undefined;
  }

  /** Takes the heights of wrapped rows, by index. If the selected one was in view, it stays so as it grows. */
  measureWrapped(heights: [index: number, height: number][]): void {
    const { geometry, wrapped, position, selectedIndex: selected } = this;
    const news = heights.filter(([index, height]) => {
      const row = geometry.rows[index];
      return row && wrapped?.take(row, height);
    });
    if (!news.length) return;
    const wasInView = position.holdsInView(selected);
    this.geometry = new Geometry(geometry.rows, this.expanded, wrapped);
    if (wasInView && news.some(([index]) => index === selected)) {
      position.settle();
      this.moveTo(selected, true);
    }
    this.changed();
  }

  /** Forgets rows that the store no longer has. */
  forgetBefore(first: Key | undefined): void {
    const isGone = (row: Key): boolean => !first || compareKeys(row, first) < 0;
    for (const row of this.expanded.keys()) if (isGone(row)) this.expanded.delete(row);
    for (const row of this.wrapped?.keys() ?? []) if (isGone(row)) this.wrapped?.delete(row);
    this.neighbours.forget(isGone);
    if (this.range && isGone(this.range.to)) this.range = undefined;
    if (this.selected && isGone(this.selected)) this.selected = this.range && this.view.matches.rows[0];
  }

  changed(): void {
    this.revision.value = this.revision.peek() + 1;
  }

  private moveTo(index: number, scrolls: boolean): number {
    const { geometry } = this;
    const at = Math.max(0, Math.min(geometry.rows.length - 1, index));
    this.selected = geometry.rows[at];
    this.position.hold(scrolls ? at : undefined);
    this.changed();
    return at;
  }
}
