import { refresh } from "./hook.js";
import { requireLevel } from "./levels.js";
import { hook } from "./state.js";
import type { Level } from "./types.js";

/**
 * Drops calls at or below the level, or all calls. No layer overrides it, not even the panel.
 *
 * @example disable("debug");
 */
export function disable(level: Level = "off"): void {
  hook.floor = requireLevel(hook.levels, level) + 1;
  refresh(hook);
}

/** Undoes `disable`. */
export function enable(): void {
  hook.floor = 0;
  refresh(hook);
}
