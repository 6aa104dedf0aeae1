/** What all copies of MobX on a page share, unless the app has isolated them. */
export interface MobxState {
  trackingDerivation: unknown;
  allowStateReads: boolean;
}

/** The app's `untrack`, made safe: it gives nothing if it fails. */
export type Untrack = <Result>(read: () => Result) => Result | undefined;

export function mobxStateOf(global: object): MobxState | undefined {
  // A window is slow to answer for a name that it lacks, since it looks among the page's elements too.
  return Object.hasOwn(global, "__mobxGlobals") ? (global as { __mobxGlobals?: MobxState }).__mobxGlobals : undefined;
}

/** Runs `read` inside the app's `untrack`, if it gave one, and as MobX's own `untracked` would. */
export function untracked<Result>(
  untrack: Untrack | undefined,
  read: () => Result,
  global: object = globalThis,
): Result | undefined {
  const mobx = mobxStateOf(global);
  if (!mobx) return untrack ? untrack(read) : read();
  const { trackingDerivation, allowStateReads } = mobx;
  // The second keeps MobX's strict mode from warning about the reads.
  Object.assign(mobx, { trackingDerivation: null, allowStateReads: true });
  try {
    return untrack ? untrack(read) : read();
  } finally {
    Object.assign(mobx, { trackingDerivation, allowStateReads });
  }
}
