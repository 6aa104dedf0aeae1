import type { Origin } from "../model/origin.js";
import type { Edit } from "../model/saved/edits.js";
import type { Context } from "./context.js";

/** For changes whose effect is not in plain view. */
export function editAndTell(context: Context, origin: Origin, edit: Edit, text: string): void {
  origin.edit(edit);
  tellOfEdit(context, origin, text);
}

/** The offer to undo lasts only while this is the latest change. */
export function tellOfEdit({ message }: Context, origin: Origin, text: string): void {
  const shown = { text, undo: (): void => origin.undo() };
  message.value = shown;
  const stack = origin.undoStack.peek();
  const stop = origin.undoStack.subscribe((now) => {
    if (now === stack) return;
    stop();
    if (message.peek() === shown) message.value = undefined;
  });
}
