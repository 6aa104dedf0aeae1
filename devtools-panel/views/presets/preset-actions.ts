import type { Origin } from "../../model/origin.js";
import type { Preset } from "../../model/saved/origin-data.js";
import { applyPreset, isSamePreset, savePreset } from "../../model/saved/presets.js";
import type { Context } from "../context.js";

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
