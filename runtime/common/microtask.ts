import { outsideZone } from "./outside-zone.js";

/** Not `queueMicrotask`, which fake clocks replace. Inside Angular's zone it would start a change detection. */
export function inMicrotask(task: () => void): void {
  outsideZone(async () => {
    await undefined;
    task();
  });
}
