import { outsideZone } from "../common/scheduling.js";
import type { DraftRecord, Hook, KeptCall, Moment } from "../core/hook.js";
import { RELOAD_BACKLOG } from "../core/limits.js";
import { placeRecord } from "./placed-call.js";

/** What a suppressed call will need from the hook if it is shown later. */
export function momentOf({ recorded, scopes, fields, redactions, groups }: Hook): Moment {
  return { recorded, scopes, fields, redactions, groups };
}

/** Keeps the first suppressed calls for a panel that is on its way, and lets go of them if none comes in time. */
export function keepEarlyCalls(hook: Hook, milliseconds: number): void {
  if (hook.keep) return;
  const calls: KeptCall[] = [];
  const keep = (record: DraftRecord): void => {
    // With `backlog: 0`, the app has asked that nothing waits for a panel.
    const hasRoom = hook.capacity > 0 && calls.length < RELOAD_BACKLOG;
    if (!hasRoom || record.level < hook.floor) return;
    placeRecord(hook, record);
    calls.push({ record, serial: calls.length, moment: momentOf(hook) });
  };
  Object.assign(hook, { keep, earlyCalls: calls });
  const giveUp = (): void => {
    if (hook.keep === keep) hook.keep = hook.earlyCalls = undefined;
  };
  outsideZone(() => setTimeout(giveUp, milliseconds));
}
