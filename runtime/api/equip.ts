import type { Hook } from "../core/hook.js";
import { findCaller } from "./find-caller.js";
import { findMuteByIndex } from "./mute-index.js";

/** Gives a tree the sturdier and quicker forms of two steps of a call. The core has plain ones, to stay small. */
export function equip(hook: Hook): void {
  hook.findCaller = findCaller;
  hook.findMute = findMuteByIndex;
}
