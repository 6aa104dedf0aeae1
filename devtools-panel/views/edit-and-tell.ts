import { displayName } from "../../runtime/common/rules/names.js";
import type { Origin } from "../model/origin/origin.js";
import { applyPreset, isSamePreset, savePreset } from "../model/origin/presets.js";
import type { Edit } from "../model/saved/edits.js";
import type { Preset } from "../model/saved/origin-data.js";
import type { Action, Context, Message } from "./context.js";

/** For changes whose effect is not in plain view. */
export function editAndTell(context: Context, origin: Origin, edit: Edit, text: string): void {
  origin.edit(edit);
  tellOfEdit(context, origin, text);
}

/** The offer to undo lasts only while this is the latest change. */
export function tellOfEdit({ message }: Context, origin: Origin, text: Message["text"], actions: Action[] = []): void {
  const shown = { text, actions, undo: (): void => origin.undo() };
  message.value = shown;
  const stack = origin.undoStack.peek();
  const stop = origin.undoStack.subscribe((now) => {
    if (now === stack) return;
    stop();
    if (message.peek() === shown) message.value = undefined;
  });
}

export function muteLogger(context: Context, origin: Origin, name: string): void {
  editAndTell(context, origin, origin.muting(name, true), `Muted ${displayName(name)}.`);
}

const BLANK = { settings: { version: 1 }, query: "" } as const;

/** Offers to undo it if it replaces rules or a query that no preset holds. */
export function applyAndTell({ message }: Context, origin: Origin, preset: Preset): void {
  const data = origin.saved.value.peek();
  const isKept = [BLANK, ...data.presets].some((other) => isSamePreset(other, data));
  const undo = applyPreset(origin, preset);
  message.value = isKept ? undefined : { text: `Applied “${preset.name}” in place of unsaved changes.`, undo };
}

export function saveAndTell({ message }: Context, origin: Origin, name: string): void {
  message.value = { text: `Saved to “${name}”.`, undo: savePreset(origin, name) };
}
