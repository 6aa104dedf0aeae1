import { HOOK, type Hook } from "../core/hook.js";

export type Realm = Window & { [HOOK]?: Hook };

function isReachable(frame: Window): boolean {
  try {
    return !!frame.document;
  } catch {
    return false;
  }
}

/** This window and the same-origin frames below it, and how many frames are of other origins. */
export function findRealms(): { realms: Realm[]; foreign: number } {
  const realms: Realm[] = [window];
  let foreign = 0;
  for (const realm of realms) {
    // Not `length`, which a global of that name would hide.
    for (let i = 0; realm[i]; i++) {
      if (isReachable(realm[i] as Window)) realms.push(realm[i] as Window);
      else foreign++;
    }
  }
  return { realms, foreign };
}

/** A short name for a frame or a worker: its own, or else its file's. */
export function labelOf({ name, location }: { name?: unknown; location: Pick<Location, "href"> }): string {
  if (typeof name === "string" && name) return name.slice(0, 80);
  const { protocol, host, pathname } = new URL(location.href);
  if (/^(blob|data):/.test(protocol)) return protocol.slice(0, -1);
  return pathname.split("/").findLast(Boolean)?.slice(0, 80) ?? host;
}

/** Calls back the moment a runtime loads in this window, before its first record. Returns how to stop waiting. */
export function awaitHook(onHook: () => void): () => void {
  const realm: Realm = window;
  if (realm[HOOK]) return () => {};
  // Another panel may be waiting too.
  const earlier = Object.getOwnPropertyDescriptor(realm, HOOK)?.set;
  let isWaiting = true;
  Object.defineProperty(realm, HOOK, {
    configurable: true,
    get: () => undefined,
    set(value: Hook): void {
      Object.defineProperty(realm, HOOK, { value, configurable: true, writable: true, enumerable: true });
      earlier?.(value);
      if (isWaiting) onHook();
    },
  });
  return () => {
    isWaiting = false;
  };
}
