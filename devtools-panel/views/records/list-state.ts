import { signal } from "@preact/signals";
import { Matches } from "../../model/records/matches.js";
import { type Log, Neighbours } from "../../model/records/neighbours.js";
import type { RecordStore } from "../../model/records/record-store.js";
import type { RecordView } from "../../model/records/record-view.js";
import { compareKeys, type Key, type RecordRow, type Row } from "../../model/records/row.js";
import { type RowRange, rangeTo, type Span, spanOf, wholeRange } from "../../model/records/row-range.js";
import { Geometry, ROW_HEIGHT } from "./geometry.js";
import { WrappedHeights } from "./wrapped-heights.js";

/** Browsers cap an element's height, so beyond this one pixel of scrolling stands for several. */
const MAX_SCROLL_HEIGHT = 6_000_000;
const OVERSCAN_PX = 120;

export interface Expansion {
  height: number;
  /** The values inside that were opened or closed. */
  toggled: Map<string, boolean>;
}

/** What to draw: rows `first` up to `end`, moved down by `shift`, in an element of `scrollHeight`. */
export interface Layout {
  first: number;
  end: number;
  shift: number;
  scrollHeight: number;
  scrollTop: number;
}

/**
 * Where the record list is scrolled to, and what is selected and expanded. The position is kept as a row and an offset,
 * not in pixels, so the view holds still while rows come and go above and below it.
 */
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
  /** The list follows the tail while there is none. `offset` is how far the row's top is above the viewport's. */
  private anchor: { key: Key; offset: number } | undefined;
  /** The last row when the list stopped following, and its count then. */
  private seen: { key: Key; count: number } | undefined;
  /** Whether the list may scroll past its last row, which a short one must do to keep a row still. */
  private mayOverscroll = false;
  private range: RowRange | undefined;
  private viewport = 0;
  private top = 0;
  private scale = 1;
  private expectedScrollTop = 0;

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

  get isFollowing(): boolean {
    return !this.anchor;
  }

  get lastInView(): number {
    return this.indexInView(this.viewport - ROW_HEIGHT);
  }

  /** How many rows are out of sight above, although there is room for them below. */
  get pushedOut(): number {
    const { geometry, top, viewport } = this;
    return top > 0 && top + viewport > geometry.height + 1 ? geometry.indexAt(top - 1) + 1 : 0;
  }

  /** How many records have come since the list stopped following. */
  get unseen(): number {
    const { seen, shown: matches } = this;
    if (!seen) return 0;
    const index = this.geometry.indexOf(seen.key);
    let unseen = matches.rows[index] === seen.key ? (matches.counts[index] as number) - seen.count : 0;
    for (let i = index + 1; i < matches.counts.length; i++) unseen += matches.counts[i] as number;
    // Neighbours that were shown after that row did not arrive.
    for (const row of this.neighbours.around.extra) {
      if (compareKeys(row, seen.key) > 0) unseen -= matches.counts[this.geometry.indexOf(row)] ?? 0;
    }
    return unseen;
  }

  /** The row at this distance from the top of the viewport. */
  indexInView(y: number): number {
    return this.geometry.indexAt(this.top + y);
  }

  layOut(matches: Matches, viewport: number): Layout {
    const geometry = new Geometry(matches.rows, this.expanded, this.wrapped);
    if (!matches.rows.length && !this.selected) this.anchor = this.seen = undefined;
    const { anchor } = this;
    if (!anchor) this.mayOverscroll = false;
    const wanted = this.anchoredTop(geometry);
    const needed = this.mayOverscroll && wanted > 0 ? Math.min(wanted, geometry.height - ROW_HEIGHT) + viewport : 0;
    const height = Math.max(geometry.height, needed);
    const range = Math.max(0, height - viewport);
    const top = Math.max(0, Math.min(range, wanted));
    const scrollHeight = Math.min(height, MAX_SCROLL_HEIGHT);
    const scale = height > scrollHeight ? range / (scrollHeight - viewport) : 1;
    Object.assign(this, { geometry, shown: matches, viewport, top, scale });

    // Wrapped rows are measured a page ahead, so that a scroll or a key moves by as much as it should.
    const overscan = this.wrapped ? Math.max(viewport, OVERSCAN_PX) : OVERSCAN_PX;
    const first = geometry.indexAt(Math.max(0, top - overscan));
    const end = Math.min(matches.rows.length, geometry.indexAt(top + viewport + overscan) + 1);
    const scrollTop = Math.round(top / scale);
    return { first, end, shift: Math.round(scrollTop + geometry.topOf(first) - top), scrollHeight, scrollTop };
  }

  /** Puts the element where the layout says. */
  scrollElement(element: HTMLElement, { scrollTop }: Layout): void {
    if (Math.abs(element.scrollTop - scrollTop) >= 1) element.scrollTop = scrollTop;
    this.expectedScrollTop = element.scrollTop;
  }

  /** Takes in a scroll that the developer made. Returns whether there was one. */
  readScroll({ scrollTop, scrollHeight, clientHeight }: HTMLElement): boolean {
    // A hidden panel has no size, and forgets its scroll position.
    if (!clientHeight || Math.abs(scrollTop - this.expectedScrollTop) < 1) return false;
    // A change of size can make the browser scroll, which must not stop the list from following.
    if (clientHeight !== this.viewport) return false;
    this.expectedScrollTop = scrollTop;
    if (scrollTop >= scrollHeight - clientHeight - 1) this.anchor = this.seen = undefined;
    else this.holdAt(scrollTop * this.scale);
    return true;
  }

  scrollBy(pixels: number): void {
    const end = Math.max(this.top, this.geometry.height - this.viewport);
    this.top = Math.max(0, Math.min(end, this.top + pixels));
    this.holdAt(this.top);
    this.changed();
  }

  follow(): void {
    this.anchor = this.seen = undefined;
    this.changed();
  }

  /** Call it before rows are put in or taken out above this one, which then stays where it is on screen. */
  keepStill(row: Key): void {
    this.holdAt(this.top, row);
    this.mayOverscroll = true;
    this.changed();
  }

  /** Uses the room below the last row for the rows that were pushed out above. */
  fillRoom(): void {
    this.holdAt(Math.max(0, this.geometry.height - this.viewport));
    this.mayOverscroll = false;
    this.changed();
  }

  /** After a new query: stays with the selected row if it is still on show, or else goes to the tail. */
  restart(isSelectionShown: boolean, last: Key | undefined): void {
    const { selected, geometry } = this;
    this.mayOverscroll = false;
    this.neighbours.forget();
    if (!selected || !isSelectionShown || !last) {
      this.anchor = this.seen = undefined;
      return;
    }
    const offset = this.top - geometry.topOf(geometry.indexOf(selected));
    const isInView = offset <= 0 && offset >= ROW_HEIGHT - this.viewport;
    // A short list has its rows at the top, where a longer one would show none of those before.
    const hasContext = isInView && geometry.height > this.viewport;
    this.anchor = { key: selected, offset: hasContext ? offset : -Math.round(this.viewport / 3) };
    this.seen = { key: { order: last.order, id: last.id }, count: 0 };
  }

  /** Selects one row, and scrolls just enough to show it. */
  select(index: number, scrolls = true): void {
    this.range = undefined;
    this.moveTo(index, scrolls);
  }

  /** Selects one row. If it is off screen, it comes to the middle, so that what led up to it shows too. */
  jumpTo(index: number): void {
    const top = this.geometry.topOf(index);
    const isInView = top >= this.top && top + ROW_HEIGHT <= this.top + this.viewport;
    if (!isInView) this.scrollBy(Math.round(top - this.viewport / 2) - this.top);
    this.select(index);
  }

  /** Unfolds the groups that a record is in, and selects it in the middle of the list. */
  jumpIntoGroup(row: RecordRow): void {
    const { view } = this;
    for (const header of view.folds.foldedAbove(row)) view.setFolded(header, false);
    this.select(this.geometry.indexOf(row));
    this.selected = row;
    this.anchor = { key: row, offset: -Math.round(this.viewport / 2) };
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
    const { geometry, wrapped, top, selectedIndex: selected } = this;
    const news = heights.filter(([index, height]) => {
      const row = geometry.rows[index];
      return row && wrapped?.take(row, height);
    });
    if (!news.length) return;
    const wasInView = geometry.topOf(selected) >= top && geometry.topOf(selected + 1) <= top + this.viewport + 1;
    this.geometry = new Geometry(geometry.rows, this.expanded, wrapped);
    if (this.anchor && wasInView && news.some(([index]) => index === selected)) {
      this.top = this.anchoredTop(this.geometry);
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

  private anchoredTop(geometry: Geometry): number {
    if (!this.anchor) return Infinity;
    const index = Math.max(0, geometry.indexOf(this.anchor.key));
    // The row may have shrunk since.
    return geometry.topOf(index) + (this.anchor.offset < geometry.heightOf(index) ? this.anchor.offset : 0);
  }

  private moveTo(index: number, scrolls: boolean): number {
    const { geometry, viewport, top } = this;
    const at = Math.max(0, Math.min(geometry.rows.length - 1, index));
    this.selected = geometry.rows[at];
    this.holdAt(scrolls ? Math.min(geometry.topOf(at), Math.max(top, geometry.topOf(at + 1) - viewport)) : top);
    this.changed();
    return at;
  }

  /** Ties the position to the preferred row if that is on screen, or else to the top one. */
  private holdAt(top: number, preferred: Key | undefined = this.selected): void {
    const { geometry, shown } = this;
    const first = geometry.indexAt(top);
    const wanted = preferred ? geometry.indexOf(preferred) : -1;
    const index = wanted > first && geometry.topOf(wanted) < top + this.viewport ? wanted : first;
    const key = geometry.rows[index];
    const last = geometry.rows.at(-1);
    if (!key || !last) return;
    this.anchor = { key, offset: top - geometry.topOf(index) };
    this.seen ??= { key: last, count: shown.counts.at(-1) ?? 1 };
  }
}
