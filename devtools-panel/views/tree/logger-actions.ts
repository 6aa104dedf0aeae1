import type { Origin } from "../../model/origin.js";
import { endSolo, isSolo, solo } from "../../model/saved/edits.js";

export function toggleMute(origin: Origin, name: string): void {
  origin.edit(origin.muting(name, !origin.standingOf(name).muted));
}

export function toggleSolo(origin: Origin, name: string): void {
  origin.edit(isSolo(origin.settings.value, name) ? endSolo(name) : solo(name));
}
