// Some browsers abort an IndexedDB write as its page goes. `localStorage` still works, so a page's last lines are parked
// there, and the next write of any page moves them to the database.

import { joinLines, type Line, toLine } from "../line-queue.js";

/** In characters, for all pages together. The storage is the app's, and small. */
const MAX_PARKED = 250_000;

/** WebKit aborts every write that is under way or starts then. Chromium may abort one that is queued behind another. */
export function writesAtRisk(): "all" | "queued" | "none" {
  const vendor = typeof document === "object" && globalThis.navigator?.vendor;
  if (vendor === "Apple Computer, Inc.") return "all";
  return vendor === "Google Inc." ? "queued" : "none";
}

/** Returns how to take it back, or nothing if there is no room. */
export function park(database: string, lines: readonly Line[]): (() => void) | undefined {
  try {
    const { text } = joinLines(lines);
    const used = keysOf(database).reduce((sum, key) => sum + (localStorage.getItem(key)?.length ?? 0), 0);
    if (used + text.length > MAX_PARKED) return;
    // A key of its own, since tabs may close together. The time keeps them in order.
    const key = `${prefixOf(database)}${Date.now()}.${String(used).padStart(6, "0")}.${Math.random()}`;
    localStorage.setItem(key, text);
    return () => localStorage.removeItem(key);
  } catch {
    // Storage is blocked or full.
  }
}

/** Takes all that pages have parked, oldest first. */
export function takeParked(database: string): Line[] {
  if (writesAtRisk() === "none") return [];
  try {
    return keysOf(database).flatMap((key) => {
      const text = localStorage.getItem(key) ?? "";
      localStorage.removeItem(key);
      return text.split("\n").filter(Boolean).map(toLine);
    });
  } catch {
    // Storage is blocked.
    return [];
  }
}

function prefixOf(database: string): string {
  return `loggrove-parked:${encodeURIComponent(database)}:`;
}

function keysOf(database: string): string[] {
  return Object.keys(localStorage)
    .filter((key) => key.startsWith(prefixOf(database)))
    .sort();
}
