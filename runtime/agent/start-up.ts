import type { WireRecord } from "../common/protocol.js";
import { HOOK, type Hook } from "../core/hook.js";
import type { Realm } from "./frames.js";
import type { StartUp } from "./page-capture.js";
import { Tap } from "./tap.js";

/** Start-up ends at the first of these. They bound what a load costs when no panel ever comes. */
export const START_UP_LIMIT = { milliseconds: 30_000, records: 10_000, characters: 4 * 2 ** 20 } as const;

/** Reads this window's first records at the call, and keeps them for any panel that comes. */
export function recordStartUp(): StartUp {
  const hook = (window as Realm)[HOOK] as Hook;
  const expectedUntil = hook.watchedUntil;
  const records: WireRecord[] = [];
  let characters = 0;
  let isStopped = false;

  const stop = (): void => {
    if (isStopped) return;
    isStopped = true;
    tap.release();
    hook.watchedUntil ||= expectedUntil;
  };
  const tap: Tap = new Tap(hook, { kind: "page", label: "" }, () => {
    for (const record of tap.queue.takeBatch()) {
      records.push(record);
      characters += record[5].length;
    }
    // With `backlog: 0`, the app has asked that no records wait for a panel.
    if (!hook.capacity) records.length = 0;
    if (!hook.capacity || records.length >= START_UP_LIMIT.records || characters >= START_UP_LIMIT.characters) stop();
  });
  setTimeout(stop, START_UP_LIMIT.milliseconds);
  return { records, stop };
}
