import { parseJson, toJson } from "../common/json.js";
import { isFromNewerVersion } from "../common/settings/stamps.js";
import type { Settings } from "../common/settings/types.js";
import { STORAGE_KEY } from "../core/mirror.js";
import { writeWorkerMirror } from "./worker-settings.js";

/** The mirror's text; `null` if there is none, and `undefined` if storage is blocked. */
export function readMirrorText(): string | null | undefined {
  try {
    return window.localStorage.getItem(STORAGE_KEY);
  } catch {
    return undefined;
  }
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
