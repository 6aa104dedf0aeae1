// A call whose place is known beforehand is noted on the hook while it runs, so that it needs no stack trace.

import { type DraftRecord, type Entry, type Hook, type PlacedCall, STEP } from "../core/hook.js";

/** After redaction and the console's step. */
const PLACE_STEP = STEP.redact + 2;

export function duringPlacedCall<Result>(
  hook: Hook,
  entry: Entry,
  logger: string,
  frame: string | undefined,
  run: () => Result,
): Result {
  const outer = hook.placed;
  hook.placed = { entry, logger, frame, depth: hook.running.length };
  try {
    return run();
  } finally {
    hook.placed = outer;
  }
}

/** What a handler, a filter or a lazy value logs meanwhile is another call. */
export function placedCallOf(hook: Hook): PlacedCall | undefined {
  const call = hook.placed;
  return call && call.depth === hook.running.length ? call : undefined;
}

/** Gives a record its call's place, where the core has not looked for one. */
export function placeRecord(hook: Hook, record: DraftRecord): void {
  const call = placedCallOf(hook);
  if (call?.logger === record.name) record.site ??= call.frame;
}

/** From now on records have their places with no panel too, for one that opens later. */
export function keepPlaces(hook: Hook): void {
  hook.steps[PLACE_STEP] ??= (record) => placeRecord(hook, record);
}
