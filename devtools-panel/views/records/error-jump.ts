import { builtInLevels } from "../../../runtime/common/rules/levels.js";
import { compareKeys, countUpTo, type Row } from "../../model/records/row.js";
import type { Context, Message } from "../context.js";
import type { ListState } from "./list-state.js";

const ERROR = builtInLevels().error as number;

/** The toast that said there was none, which a jump outdates. */
let lastAnswer: Message | undefined;

function isError(row: Row): boolean {
  return !row.marker && row.level >= ERROR;
}

/** The index of the first error from `start` on, in one direction, or -1. */
function findError(rows: Row[], start: number, step: 1 | -1): number {
  for (let i = start; i >= 0 && i < rows.length; i += step) if (isError(rows[i] as Row)) return i;
  return -1;
}

/**
 * Selects the next error, or with -1 the previous one, and unfolds its group. Without a selection, those on screen
 * come first.
 */
export function goToError(context: Context, state: ListState, step: 1 | -1): void {
  const { message } = context;
  const { rows } = state.geometry;
  const { selectedIndex: selected } = state;
  const inView = step > 0 ? state.position.indexInView(0) : state.position.lastInView;
  const start = selected < 0 ? inView : selected + step;
  const shown = findError(rows, start, step);
  // Folded records lie between the rows on show.
  const { folded } = state.view.matches;
  const border = rows[step > 0 ? start - 1 : start + 1];
  const pastBorder = border ? countUpTo(folded, border) : step > 0 ? 0 : folded.length;
  const inGroup = folded[findError(folded, step > 0 ? pastBorder : pastBorder - 1, step)];
  if (inGroup || shown >= 0) {
    if (message.peek() === lastAnswer) message.value = undefined;
    if (inGroup && (shown < 0 || compareKeys(inGroup, rows[shown] as Row) * step < 0)) state.jumpIntoGroup(inGroup);
    else state.jumpTo(shown);
    return;
  }
  const among = state.view.hidden > 0 ? " among the records on show" : "";
  const [way, otherWay, otherKey] = step > 0 ? ["later", "earlier", "Shift+E"] : ["earlier", "later", "E"];
  const hasOthers = rows.some((row, i) => i !== selected && isError(row)) || folded.some(isError);
  const hasAny = hasOthers || (selected >= 0 && isError(rows[selected] as Row));
  const hint = hasOthers ? ` ${otherKey} goes to ${otherWay} ones.` : "";
  message.value = lastAnswer = { text: `There is no ${hasAny ? `${way} ` : ""}error${among}.${hint}` };
}
