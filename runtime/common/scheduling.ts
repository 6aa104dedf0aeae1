/** Not `queueMicrotask`, which fake clocks replace. Inside Angular's zone it would start a change detection. */
export function inMicrotask(task: () => void): void {
  outsideZone(async () => {
    await undefined;
    task();
  });
}

const beforeExit = new Set<() => void>();

function runBeforeExit(): void {
  for (const task of beforeExit) task();
}

/** As `inMicrotask`, but if Node's `process.exit()` comes first, the task runs then. */
export function inMicrotaskOrAtExit(task: () => void): void {
  // Not by its bare name, for which bundlers add a stand-in.
  const { process } = globalThis as {
    process?: Partial<Record<"on" | "off", (event: "exit", run: () => void) => void>>;
  };
  const run = (): void => {
    if (!beforeExit.delete(run)) return;
    if (!beforeExit.size) process?.off?.("exit", runBeforeExit);
    task();
  };
  if (!beforeExit.size && process?.off) process.on?.("exit", runBeforeExit);
  beforeExit.add(run);
  inMicrotask(run);
}

interface Zone {
  run?<Result>(fn: () => Result): Result;
}

interface ZoneGlobal {
  Zone?: { root?: Zone; current?: Zone };
}

/**
 * Runs `fn` in zone.js's root zone, or as it is without zone.js. Timers, listeners and promise callbacks belong to
 * the zone that set them up. In Angular's, each would start a change detection, and keep the app from being stable.
 *
 * @example outsideZone(() => setTimeout(send, 2000));
 */
export function outsideZone<Result>(fn: () => Result): Result {
  // A page may have a `Zone` of its own, such as a class or an element with that id.
  const root = (globalThis as ZoneGlobal).Zone?.root;
  return typeof root?.run === "function" ? root.run(fn) : fn();
}

/** Ties one of the app's callbacks to the zone that it was given in, so that Angular sees what it changes. */
export function keepZone(fn: () => void): () => void {
  const zone = (globalThis as ZoneGlobal).Zone?.current;
  return () => (typeof zone?.run === "function" ? zone.run(fn) : fn());
}
