import { outsideZone } from "../common/scheduling.js";

export interface Timer {
  cancel(): void;
  /** Lets it keep a Node process open after all. */
  hold(): void;
}

/** An app that logs in each `beforeExit` must still end. */
const MAX_PROCESS_ENDS = 4;

/** One listener serves all timers, since Node warns of more than ten. */
const waiting = new Set<{ onProcessEnd(): void }>();
let processEnds = 0;

function tellOfProcessEnd(): void {
  processEnds++;
  for (const timer of [...waiting]) timer.onProcessEnd();
}

/**
 * A timer that the app does not notice: it is outside Angular's zone, and keeps no Node process open.
 * If the process runs out of work first, `onProcessEnd` is called, and what that starts is still done.
 */
export function startTimer(run: () => void, delay: number, onProcessEnd: () => void): Timer {
  return outsideZone(() => {
    // Not by its bare name, for which bundlers add a stand-in.
    const { process } = globalThis;
    const entry = { onProcessEnd };
    const cancel = (): void => {
      clearTimeout(timer);
      if (waiting.delete(entry) && !waiting.size) process.off("beforeExit", tellOfProcessEnd);
    };
    const timer = setTimeout(() => {
      cancel();
      run();
    }, delay);

    if (typeof timer.unref === "function" && typeof process?.on === "function") {
      timer.unref();
      if (!waiting.size) process.on("beforeExit", tellOfProcessEnd);
      waiting.add(entry);
      // This may be the app's own `beforeExit` listener. One more turn of the event loop brings the event again.
      if (process.listenerCount("beforeExit") > 1 && processEnds < MAX_PROCESS_ENDS) setTimeout(() => {});
    }
    return { cancel, hold: () => void timer.ref?.() };
  });
}
