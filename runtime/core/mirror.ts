import { createLayer } from "../common/rules/resolve.js";
import type { Settings } from "../common/settings/types.js";
import { type Hook, refresh } from "./hook.js";
import { RELOAD_BACKLOG } from "./limits.js";

/**
 * In `localStorage`, the key of the settings' mirror: IndexedDB answers too late for the first log call.
 * In `sessionStorage`, the time until which a panel that was open before a reload is expected back.
 */
export const STORAGE_KEY = "loggrove";

export function applySettings(hook: Hook, settings: Settings): void {
  hook.saved = createLayer(settings.loggers);
  hook.settings = settings;
  refresh(hook);
}

/** Reads the mirror now, and again whenever another tab changes it. What is inside may be damaged, and its readers allow for that. */
export function followMirror(hook: Hook): void {
  const read = (): void => {
    try {
      const settings: Settings = JSON.parse(localStorage[STORAGE_KEY]);
      if (settings.version === 1) applySettings(hook, settings);
    } catch {
      // Missing, damaged or blocked.
    }
  };
  try {
    // `window` throws in workers and Node, which have no mirror.
    window.addEventListener("storage", (event) => event.key === STORAGE_KEY && read());
    read();
    hook.watchedUntil = +sessionStorage[STORAGE_KEY] || 0;
    if (Date.now() < hook.watchedUntil) hook.capacity = RELOAD_BACKLOG;
  } catch {
    // Storage is blocked.
  }
}
