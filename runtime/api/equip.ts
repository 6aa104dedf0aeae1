import { now } from "../core/clock.js";
import type { Hook } from "../core/hook.js";
import { keepEarlyCalls } from "./early-calls.js";
import { callerFinder } from "./find-caller.js";
import { findMuteByIndex } from "./mute-index.js";

/** Gives a tree what the core leaves out to stay small: better forms of two steps of a call, and early Rewind. */
export function equip(hook: Hook): void {
  hook.findCaller = callerFinder(hook);
  hook.findMute = findMuteByIndex;
  const { watchedUntil } = hook;
  // A panel that was open before a reload is expected back.
  if (watchedUntil > 0 && watchedUntil < Infinity && now() < watchedUntil) keepEarlyCalls(hook, watchedUntil - now());
}
