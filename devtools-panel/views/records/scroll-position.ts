import type { Matches } from "../../model/records/matches.js";
import type { Neighbours } from "../../model/records/neighbours.js";
import { compareKeys, type Key } from "../../model/records/row.js";
import { type Geometry, ROW_HEIGHT } from "./geometry.js";

/** Browsers cap an element's height, so beyond this one pixel of scrolling stands for several. */
const MAX_SCROLL_HEIGHT = 6_000_000;
const OVERSCAN_PX = 120;

/** What to draw: rows `first` up to `end`, moved down by `shift`, in an element of `scrollHeight`. */
export interface Layout {
  first: number;
  end: number;
  shift: number;
  scrollHeight: number;
  scrollTop: number;
}

/** What the position needs to know of its list. */
interface Scrolled {
  readonly shown: Matches;
  readonly geometry: Geometry;
  readonly selected: Key | undefined;
  readonly neighbours: Neighbours;
  changed(): void;
}

/**
 * Where the record list is scrolled to. It is kept as a row and an offset, not in pixels, so the view holds still while
 * rows come and go above and below it.
 */
export class ScrollPosition {
  /** The list follows the tail while there is none. `offset` is how far the row's top is above the viewport's. */
  private anchor: { key: Key; offset: number } | undefined;
  /** The last row when the list stopped following, and its count then. */
  private seen: { key: Key; count: number } | undefined;
  /** Whether the list may scroll past its last row, which a short one must do to keep a row still. */
  private mayOverscroll = false;
  private viewport = 0;
  private top = 0;
  private scale = 1;
  private expectedScrollTop = 0;

  constructor(private readonly list: Scrolled) {}

  get isFollowing(): boolean {
    return !this.anchor;
  }

  get lastInView(): number {
    return this.indexInView(this.viewport - ROW_HEIGHT);
  }

  /** How many rows are out of sight above, although there is room for them below. */
  get pushedOut(): number {
    const { top, viewport } = this;
    const { geometry } = this.list;
    return top > 0 && top + viewport > geometry.height + 1 ? geometry.indexAt(top - 1) + 1 : 0;
  }

  /** How many records have come since the list stopped following. */
  get unseen(): number {
    const { seen } = this;
    const { shown: matches } = this.list;
    if (!seen) return 0;
    const index = this.list.geometry.indexOf(seen.key);
    let unseen = matches.rows[index] === seen.key ? (matches.counts[index] as number) - seen.count : 0;
    for (let i = index + 1; i < matches.counts.length; i++) unseen += matches.counts[i] as number;
    // Neighbours that were shown after that row did not arrive.
    for (const row of this.list.neighbours.around.extra) {
      if (compareKeys(row, seen.key) > 0) unseen -= matches.counts[this.list.geometry.indexOf(row)] ?? 0;
    }
    return unseen;
  }

  /** The row at this distance from the top of the viewport. */
  indexInView(y: number): number {
    return this.list.geometry.indexAt(this.top + y);
  }

  layOut(viewport: number, isWrapping: boolean): Layout {
    const { geometry, selected } = this.list;
    if (!geometry.rows.length && !selected) this.anchor = this.seen = undefined;
    const { anchor } = this;
    if (!anchor) this.mayOverscroll = false;
    const wanted = this.anchoredTop();
    const needed = this.mayOverscroll && wanted > 0 ? Math.min(wanted, geometry.height - ROW_HEIGHT) + viewport : 0;
    const height = Math.max(geometry.height, needed);
    const range = Math.max(0, height - viewport);
    const top = Math.max(0, Math.min(range, wanted));
    const scrollHeight = Math.min(height, MAX_SCROLL_HEIGHT);
    const scale = height > scrollHeight ? range / (scrollHeight - viewport) : 1;
    Object.assign(this, { viewport, top, scale });

    // Wrapped rows are measured a page ahead, so that a scroll or a key moves by as much as it should.
    const overscan = isWrapping ? Math.max(viewport, OVERSCAN_PX) : OVERSCAN_PX;
    const first = geometry.indexAt(Math.max(0, top - overscan));
    const end = Math.min(geometry.rows.length, geometry.indexAt(top + viewport + overscan) + 1);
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
    const end = Math.max(this.top, this.list.geometry.height - this.viewport);
    this.top = Math.max(0, Math.min(end, this.top + pixels));
    this.holdAt(this.top);
    this.list.changed();
  }

  follow(): void {
    this.anchor = this.seen = undefined;
    this.list.changed();
  }

  /** Call it before rows are put in or taken out above this one, which then stays where it is on screen. */
  keepStill(row: Key): void {
    this.holdAt(this.top, row);
    this.mayOverscroll = true;
    this.list.changed();
  }

  /** Uses the room below the last row for the rows that were pushed out above. */
  fillRoom(): void {
    this.holdAt(Math.max(0, this.list.geometry.height - this.viewport));
    this.mayOverscroll = false;
    this.list.changed();
  }

  /** After a new query: stays with this row, or with none goes to the tail. `last` is the latest stored row. */
  restart(kept: Key | undefined, last: Key | undefined): void {
    const { geometry } = this.list;
    this.mayOverscroll = false;
    if (!kept || !last) {
      this.anchor = this.seen = undefined;
      return;
    }
    const offset = this.top - geometry.topOf(geometry.indexOf(kept));
    const isInView = offset <= 0 && offset >= ROW_HEIGHT - this.viewport;
    // A short list has its rows at the top, where a longer one would show none of those before.
    const hasContext = isInView && geometry.height > this.viewport;
    this.anchor = { key: kept, offset: hasContext ? offset : -Math.round(this.viewport / 3) };
    this.seen = { key: { order: last.order, id: last.id }, count: 0 };
  }

  /** Stops following. With an index, it also scrolls just enough to show that row. */
  hold(index?: number): void {
    const { top, viewport } = this;
    const { geometry } = this.list;
    if (index === undefined) this.holdAt(top);
    else this.holdAt(Math.min(geometry.topOf(index), Math.max(top, geometry.topOf(index + 1) - viewport)));
  }

  /** Brings a row that is off screen to the middle. */
  bringToMiddle(index: number): void {
    const top = this.list.geometry.topOf(index);
    const isInView = top >= this.top && top + ROW_HEIGHT <= this.top + this.viewport;
    if (!isInView) this.scrollBy(Math.round(top - this.viewport / 2) - this.top);
  }

  /** Puts a row in the middle from the next layout on, so it need not be on show yet. */
  centreOn(key: Key): void {
    this.anchor = { key, offset: -Math.round(this.viewport / 2) };
  }

  /** Whether the list is held, and shows all of this row. */
  holdsInView(index: number): boolean {
    const { top, viewport } = this;
    const { geometry } = this.list;
    return !!this.anchor && geometry.topOf(index) >= top && geometry.topOf(index + 1) <= top + viewport + 1;
  }

  /** Call it when rows have changed their heights since the last layout. */
  settle(): void {
    this.top = this.anchoredTop();
  }

  private anchoredTop(): number {
    if (!this.anchor) return Infinity;
    const { geometry } = this.list;
    const index = Math.max(0, geometry.indexOf(this.anchor.key));
    // The row may have shrunk since.
    return geometry.topOf(index) + (this.anchor.offset < geometry.heightOf(index) ? this.anchor.offset : 0);
  }

  /** Ties the position to the preferred row if that is on screen, or else to the top one. */
  private holdAt(top: number, preferred: Key | undefined = this.list.selected): void {
    const { geometry, shown } = this.list;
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
