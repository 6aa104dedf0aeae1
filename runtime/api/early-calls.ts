import { outsideZone } from "../common/scheduling.js";
import type { DraftRecord, Hook, KeptCall } from "../core/hook.js";
import { RELOAD_BACKLOG } from "../core/limits.js";

type Writable<Type> = { -readonly [Key in keyof Type]: Type[Key] };

/**
 * Notes what a suppressed call will need if it is shown later. It reads none of the call's objects. Filling in a call
 * that is no longer wanted, instead of a new one, spares the garbage collector half of its work.
 */
export function noteCall(hook: Hook, record: DraftRecord, serial: number, call = {} as Writable<KeptCall>): KeptCall {
  call.time = record.time;
  call.name = record.name;
  call.level = record.level;
  call.args = record.args;
  call.fields = record.fields;
  call.site = record.site;
  call.leading = record.leading;
  call.serial = serial;
  call.recorded = hook.recorded;
  call.scopes = hook.scopes;
  call.sharedFields = hook.fields;
  call.redactions = hook.redactions;
  call.groups = hook.groups;
  return call;
}

/** Keeps the first suppressed calls for a panel that is on its way, and lets go of them if none comes in time. */
export function keepEarlyCalls(hook: Hook, milliseconds: number): void {
  if (hook.keep) return;
  const calls: KeptCall[] = [];
  const keep = (record: DraftRecord): void => {
    // With `backlog: 0`, the app has asked that nothing waits for a panel.
    const hasRoom = hook.capacity > 0 && calls.length < RELOAD_BACKLOG;
    if (hasRoom && record.level >= hook.floor) calls.push(noteCall(hook, record, 0));
  };
  Object.assign(hook, { keep, earlyCalls: calls });
  const giveUp = (): void => {
    if (hook.keep === keep) hook.keep = hook.earlyCalls = undefined;
  };
  outsideZone(() => setTimeout(giveUp, milliseconds));
}
