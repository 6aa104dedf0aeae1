import { rowAsText } from "../../model/files/log-export.js";
import type { Context } from "../context.js";
import { isMenuKey } from "../controls/menu.js";
import { copyRecord, copySpan } from "./copy-rows.js";
import { goToError } from "./error-jump.js";
import { closeRow, openRow } from "./fold-actions.js";
import type { ListState } from "./list-state.js";
import { hideNeighbours, showNeighbours } from "./neighbour-actions.js";
import { openRowMenu } from "./row-menu.js";

const TEXT_FIELDS = "textarea, input:not([type=checkbox], [type=radio], [type=button], [type=file])";

/** The letter in lower case, whatever Shift and Caps Lock do. On a layout without Latin letters, that of the key's place. */
function letterOf({ key, code }: KeyboardEvent): string {
  return (/^\p{L}$/u.test(key) && !/\p{sc=Latin}/u.test(key) ? code.replace("Key", "") : key).toLowerCase();
}

/** The keys of the list while it has the focus. */
export function onListKey(event: KeyboardEvent, context: Context, state: ListState): void {
  const list = event.currentTarget as HTMLElement;
  if (event.target !== list) return;
  const { selectedIndex: selected, span } = state;
  const row = state.geometry.rows[selected];
  const record = row?.marker ? undefined : row;
  const goTo = (index: number): void => (event.shiftKey ? state.extendTo(index) : state.select(index));
  const move = (by: number): void => goTo(selected < 0 ? state.position.lastInView : selected + by);
  const page = (pixels: number): void => move(state.geometry.indexBeyond(selected, pixels) - selected);
  const toggle = record && ((): void => state.setExpanded(record, !state.expanded.has(record)));
  const isPlain = !event.ctrlKey && !event.metaKey && !event.altKey;
  const actions: Partial<Record<string, (() => void) | false>> = {
    ArrowDown: () => move(1),
    ArrowUp: () => move(-1),
    PageDown: () => page(list.clientHeight),
    PageUp: () => page(-list.clientHeight),
    Home: () => goTo(0),
    End: () => {
      goTo(Infinity);
      if (!event.shiftKey) state.position.follow();
    },
    ArrowRight: record && (() => openRow(state, record)),
    ArrowLeft: record && (() => closeRow(state, record)),
    Enter: toggle,
    " ": toggle,
    Escape: (row || span) && (() => state.deselect()),
    n: isPlain && row && (() => (event.shiftKey ? hideNeighbours(state, row) : showNeighbours(context, state, row))),
    menu:
      (record || span) &&
      (() => {
        const line = list.querySelector(`[aria-rowindex="${selected + 1}"] .message`) ?? list;
        openRowMenu(context, state, span?.first ?? selected, line);
      }),
  };
  const action = actions[isMenuKey(event) ? "menu" : event.key] ?? actions[letterOf(event)];
  if (!action) return;
  event.preventDefault();
  event.stopPropagation();
  action();
}

/** The list's keys that work anywhere in the panel, outside text fields. Returns whether it was one. */
export function takeListShortcut(event: KeyboardEvent, context: Context, list?: HTMLElement | null): boolean {
  const target = event.target as Element;
  if (event.altKey || target.matches(TEXT_FIELDS)) return false;
  const state = context.list.peek();
  const letter = letterOf(event);
  const withCommand = event.ctrlKey || event.metaKey;
  // With Shift, these two are the browser's.
  if (withCommand && event.shiftKey) return false;
  if (context.dialog.peek()) {
    const dialog = withCommand && letter === "a" && target.closest(".dialog");
    // Inside a page, the browser would select the whole app.
    if (dialog) getSelection()?.selectAllChildren(dialog);
    return !!dialog;
  }
  if (withCommand && letter === "c") return !!state && copySelection(context, state);

  if (withCommand && letter === "a") state?.selectAll();
  else if (!withCommand && letter === "e" && state && !target.matches("select")) {
    goToError(context, state, event.shiftKey ? -1 : 1);
  } else return false;
  context.menu.value = undefined;
  if (list) getSelection()?.removeAllRanges();
  list?.focus({ preventScroll: true });
  return true;
}

/** Selected text is left for the browser to copy. */
function copySelection(context: Context, state: ListState): boolean {
  const { span, selectedIndex: first } = state;
  const row = state.geometry.rows[first];
  if (getSelection()?.toString() || !(span || row)) return false;
  if (!span && row && !row.marker) copyRecord(context, row, rowAsText);
  else copySpan(context, state, span ?? { first, end: first + 1 }, "text");
  return true;
}
