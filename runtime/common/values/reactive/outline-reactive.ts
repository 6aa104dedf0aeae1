import { isDraft } from "../libraries.js";
import type { Lineage } from "../reflect.js";
import type { MobxState } from "../untracked.js";
import { LATER, type Outline } from "../value.js";
import { isMobxProxy } from "./mobx.js";
import { ignoresReceiver, refusesPrototype } from "./proxies.js";
import { outlineAngularSignal, outlinePreactSignal } from "./signals.js";
import { isComponentInput, outlineVueObject, outlineVueProxy } from "./vue.js";

/** What a read would subscribe to now. */
export interface Tracking {
  /** Nothing: this is a microtask, or inside the app's `untrack`. */
  isUntracked: boolean;
  /** MobX's state, if it is paused. */
  mobx: MobxState | undefined;
}

/** One level of a reactive value, or `LATER`. Gives nothing for a value that can be read like any other. */
export function outlineReactive(value: object, lineage: Lineage, { isUntracked, mobx }: Tracking): Outline | undefined {
  if (typeof value === "function") return outlineAngularSignal(value, isUntracked);
  const waitForProxy = (): Outline | undefined => (isUntracked || isDraft(value) ? undefined : LATER);
  // First, because Solid 2 warns of a key that is read in a component's body.
  if (refusesPrototype(value)) return waitForProxy();
  if (isComponentInput(lineage)) return;
  const vue = outlineVueObject(value, isUntracked);
  if (vue) return vue;
  if (ignoresReceiver(value, lineage)) return mobx && isMobxProxy(value, mobx) ? undefined : waitForProxy();
  return outlineVueProxy(value) ?? outlinePreactSignal(value, lineage);
}
