import type { Settings } from "../common/settings/types.js";

// Workers have no localStorage, so their copy of the mirror is in the origin's own IndexedDB.
const DATABASE = "loggrove-mirror";
const STORE = "mirror";
const KEY = "settings";

/** Carries each new version of the settings to the origin's running workers. */
export const SETTINGS_CHANNEL = "loggrove.settings";

/** Best effort: the panel also hands its settings to each worker that it meets. */
export function writeWorkerMirror(settings: Settings): void {
  try {
    const channel = new BroadcastChannel(SETTINGS_CHANNEL);
    channel.postMessage(settings);
    channel.close();
    const opening = indexedDB.open(DATABASE, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onerror = (event) => event.preventDefault();
    opening.onsuccess = () => {
      opening.result.transaction(STORE, "readwrite").objectStore(STORE).put(settings, KEY);
      opening.result.close();
    };
  } catch {
    // Storage is blocked.
  }
}

/** Never rejects, and leaves no database behind where there was none. */
export function readWorkerMirror(): Promise<unknown> {
  return new Promise<unknown>((resolve) => {
    const opening = indexedDB.open(DATABASE, 1);
    const giveUp = (event: Event): void => {
      event.preventDefault();
      resolve(undefined);
    };
    opening.onupgradeneeded = () => opening.transaction?.abort();
    opening.onerror = giveUp;
    opening.onsuccess = () => {
      const reading = opening.result.transaction(STORE).objectStore(STORE).get(KEY);
      reading.onsuccess = () => resolve(reading.result);
      reading.onerror = giveUp;
      opening.result.close();
    };
  }).catch(() => undefined);
}
