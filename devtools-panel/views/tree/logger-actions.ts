import type { Origin } from "../../model/origin.js";
import { inTurn } from "../../model/saved/edits.js";
import { endSolo, isSolo, restoring, startSolo } from "../../model/saved/solo.js";

export function toggleMute(origin: Origin, name: string): void {
  // Unmuting the root ends Solo, so the branches that it closed open again.
  const ended = name ? undefined : origin.saved.value.peek().solo;
  origin.edit(inTurn(restoring(ended), origin.muting(name, !origin.resolutionOf(name).muted)));
}

export function toggleSolo(origin: Origin, name: string): void {
  if (isSolo(origin.saved.value.peek(), name)) endSolo(origin, name);
  else startSolo(origin, name);
}
