import { HOOK, type Hook } from "../core/hook.js";

export type Realm = Window & { [HOOK]?: Hook };

function isReachable(frame: Window): boolean {
  try {
    return !!frame.document;
  } catch {
    return false;
  }
}

/** The windows from `root` down that have this one's origin, wherever they are, and how many have others. */
export function findRealms(root: Window): { realms: Realm[]; foreign: number } {
  const all = [root];
  for (const frame of all) {
    try {
      // Not `length`, which a global of that name would hide.
      for (let i = 0; frame[i]; i++) all.push(frame[i] as Window);
    } catch {
      // Another origin's window throws past its last frame.
    }
  }
  const realms = all.filter(isReachable);
  // A frame inside a shadow root is in no list.
  return { realms: [...new Set([window, ...realms])], foreign: all.length - realms.length };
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
