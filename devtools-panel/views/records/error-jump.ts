import { builtInLevels } from "../../../runtime/common/rules/levels.js";
import type { Row } from "../../model/records/row.js";
import type { Context, Message } from "../context.js";
import type { ListState } from "./list-state.js";

const ERROR = builtInLevels().error as number;

/** The toast that said there was none, which a jump outdates. */
let lastAnswer: Message | undefined;

function isError(row: Row): boolean {
  return !row.marker && row.level >= ERROR;
}

/** Selects the next error on show, or with -1 the previous one. Without a selection, those on screen come first. */
export function goToError(context: Context, state: ListState, step: 1 | -1): void {
  const { message } = context;
  const { rows } = state.geometry;
  const { selectedIndex: selected } = state;
  const inView = step > 0 ? state.indexInView(0) : state.lastInView;
  for (let i = selected < 0 ? inView : selected + step; i >= 0 && i < rows.length; i += step) {
    if (!isError(rows[i] as Row)) continue;
    if (message.peek() === lastAnswer) message.value = undefined;
    state.jumpTo(i);
    return;
  }
  const among = state.view.hidden > 0 ? " among the records on show" : "";
  const [way, otherWay, otherKey] = step > 0 ? ["later", "earlier", "Shift+E"] : ["earlier", "later", "E"];
  const hasOthers = rows.some((row, i) => i !== selected && isError(row));
  const hasAny = hasOthers || (selected >= 0 && isError(rows[selected] as Row));
  const hint = hasOthers ? ` ${otherKey} goes to ${otherWay} ones.` : "";
  message.value = lastAnswer = { text: `There is no ${hasAny ? `${way} ` : ""}error${among}.${hint}` };
}
