const ownTimers = new Set<unknown>();

/** Waits from the end of this task, which may be long. Closing does not cancel it. */
export async function after(milliseconds: number): Promise<void> {
  for (const delay of [0, milliseconds]) await new Promise((resolve) => ownTimers.add(setTimeout(resolve, delay)));
}

/** What `close()` would do to the app: no more timers, and no more messages to the page. */
function silenceApp(): void {
  // Timers are numbered in order, and there is no list of them.
  for (let id = Number(setTimeout(() => {})); id > 0; id--) if (!ownTimers.has(id)) clearTimeout(id);
  globalThis.postMessage = () => {};
}

/**
 * A worker that closes as it starts would take its held records with it. Until `started`, `close()` therefore only
 * silences the app, and the worker ends afterwards. A shared worker must not linger, since a page could connect to it
 * meanwhile, so it runs `beforeClosingNow` and closes at once.
 */
export function deferClose(started: Promise<unknown>, beforeClosingNow: () => void): void {
  const { close } = globalThis;
  if (!close) return;
  let isStarting = true;
  let isClosing = false;
  // Registered now, to come before the app's listeners.
  const mute = (event: Event): unknown => isClosing && event.stopImmediatePropagation();
  addEventListener("message", mute, { capture: true });

  const standIn = (): void => {
    if (isStarting && "DedicatedWorkerGlobalScope" in globalThis) {
      isClosing = true;
      queueMicrotask(silenceApp);
      return;
    }
    beforeClosingNow();
    close();
  };
  globalThis.close = standIn;
  started.then(() => {
    isStarting = false;
    if (globalThis.close === standIn) globalThis.close = close;
    if (isClosing) close();
    else removeEventListener("message", mute, { capture: true });
  });
}
