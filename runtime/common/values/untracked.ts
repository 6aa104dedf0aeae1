/** What all copies of MobX on a page share, unless the app has isolated them. */
export interface MobxState {
  trackingDerivation: unknown;
  allowStateReads: boolean;
}

/** The app's `untrack`, made safe: it gives nothing if it fails. */
export type Untrack = <Result>(read: () => Result) => Result | undefined;

export function mobxStateOf(global: object): MobxState | undefined {
  return (global as { __mobxGlobals?: MobxState }).__mobxGlobals;
}

/** Runs `read` inside the app's `untrack`, if it gave one, and as MobX's own `untracked` would. */
export function untracked<Result>(
  untrack: Untrack | undefined,
  read: () => Result,
  global: object = globalThis,
): Result | undefined {
  const mobx = mobxStateOf(global) ?? ({} as MobxState);
  const { trackingDerivation, allowStateReads } = mobx;
  // The second keeps MobX's strict mode from warning about the reads.
  Object.assign(mobx, { trackingDerivation: null, allowStateReads: true });
  try {
    return untrack ? untrack(read) : read();
  } finally {
    Object.assign(mobx, { trackingDerivation, allowStateReads });
  }
}
