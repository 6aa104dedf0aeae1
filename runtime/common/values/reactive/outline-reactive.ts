import { isDraft } from "../libraries.js";
import { type Lineage, ownValue } from "../reflect.js";
import type { MobxState } from "../untracked.js";
import { LATER, type Outline, objectOf } from "../value.js";
import { isMobxProxy } from "./mobx.js";
import { claimsEveryKey, ignoresReceiver, isPropsView, refusesPrototype } from "./proxies.js";
import { outlineAngularSignal, outlinePreactSignal } from "./signals.js";
import { isComponentInput, outlineVueObject, outlineVueProxy } from "./vue.js";

const REACTIVE_BASES = ["Map", "Set", "Date", "URL", "URLSearchParams"];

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
  if (isPropsView(lineage))
    return isUntracked ? objectOf("", Object.keys(value), (key) => ownValue(value, key)) : LATER;
  // Early, because Solid 2 warns of a key that is read in a component's body.
  if (refusesPrototype(value, lineage)) return isUntracked || isDraft(value) ? undefined : LATER;
  if (isComponentInput(lineage)) return;
  if (claimsEveryKey(value)) return isUntracked ? undefined : LATER;
  const vue = outlineVueObject(value, isUntracked);
  if (vue) return vue;
  if (ignoresReceiver(value, lineage)) return isUntracked || (mobx && isMobxProxy(value, mobx)) ? undefined : LATER;
  return outlineVueProxy(value) ?? outlinePreactSignal(value, lineage);
}

/** Whether the app's code could subscribe to a value that we read safely, as it would to Svelte's subclass of `Map`. */
export function mayBeReactive(lineage: Lineage): boolean {
  if (!lineage.classes.length) return false;
  return isComponentInput(lineage) || REACTIVE_BASES.some((base) => lineage.builtIns.has(base));
}
