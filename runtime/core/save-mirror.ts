import { toJson } from "../common/json.js";
import { now } from "./clock.js";
import { STORAGE_KEY } from "./mirror.js";
import type { Settings } from "./types.js";
import { writeWorkerMirror } from "./worker-mirror.js";

/** The mirror's text; `null` if there is none, and `undefined` if storage is blocked. */
export function readMirrorText(): string | null | undefined {
  try {
    return window.localStorage.getItem(STORAGE_KEY);
  } catch {
    return undefined;
  }
}

export function parseJson(text: string | null | undefined): unknown {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return undefined;
  }
}

/** Whether stored data says that a later Loggrove wrote it. */
export function isFromNewerVersion(data: unknown): boolean {
  const version = (data as { version?: unknown } | null | undefined)?.version;
  return typeof version === "number" && version > 1;
}

/** A time for a change that must win over `previous`, even if the clock has gone back. */
export function stampAfter(previous: unknown): number {
  return Math.max(now(), Number.isSafeInteger(previous) ? (previous as number) + 1 : 0);
}

/** Saves settings where the next load finds them. Returns why not, if it could not. */
export function saveMirror(settings: Settings): string | undefined {
  if (isFromNewerVersion(parseJson(readMirrorText()))) return "they were saved by a newer Loggrove";
  writeWorkerMirror(settings);
  try {
    window.localStorage.setItem(STORAGE_KEY, toJson(settings));
  } catch (error) {
    return (error as Error).name === "QuotaExceededError" ? "its storage is full" : "its storage is blocked";
  }
}
