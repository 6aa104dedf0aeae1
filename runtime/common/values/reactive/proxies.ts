// Tells a library's proxy from a plain object or array, without reading anything that the app could change.

import { classValue, findProperty, type Lineage } from "../reflect.js";

const WITNESS_PROTOTYPE = Object.freeze(Object.create(null));
const WITNESS = Object.create(WITNESS_PROTOTYPE);

export const NO_SUCH_KEY: unique symbol = Symbol("loggrove");

/** The constructors of what Solid 2's `merge` and `omit` put behind their proxies. */
const PROPS_VIEW = /^(?=.*\bdescs\b)(?=.*\btable\b).*this\.sources?\s*=.*this\.kinds?\s*=/s;
const propsViews = new WeakMap<Lineage, boolean>();

/** Setting an object's present prototype does nothing. Svelte's proxies, Solid 2's and Immer's refuse even that. */
export function refusesPrototype(value: object, { name }: Lineage): boolean {
  // A proxy may only pose as an instance of a class, and then this would change the object behind it.
  if (name && name !== "Array" && !findProperty(value, Symbol.for("immer-draftable"))) return false;
  try {
    return !Reflect.setPrototypeOf(value, Object.getPrototypeOf(value));
  } catch {
    return true;
  }
}

/** Solid 1's merged or split props, which subscribe on a read of any key. */
export function claimsEveryKey(value: object): boolean {
  return Object.hasOwn(value, NO_SUCH_KEY);
}

/** The same in Solid 2, where only the class can be asked without subscribing. */
export function isPropsView(lineage: Lineage): boolean {
  if (!lineage.classes.length) return false;
  if (!propsViews.has(lineage)) {
    const maker = classValue(lineage, "constructor");
    propsViews.set(lineage, typeof maker === "function" && PROPS_VIEW.test(Function.prototype.toString.call(maker)));
  }
  return !!propsViews.get(lineage);
}

/** An inherited getter is given the receiver that we name. Solid 1's proxies and MobX's use their target instead. */
export function ignoresReceiver(value: object, { hasProtoAccessor }: Lineage): boolean {
  try {
    const isOdd = hasProtoAccessor
      ? Reflect.get(value, "__proto__", WITNESS) !== WITNESS_PROTOTYPE
      : "__proto__" in value;
    // `JSON.parse` can give a plain object a member of that name.
    return isOdd && !Object.getOwnPropertyDescriptor(value, "__proto__")?.writable;
  } catch {
    // It guards against unknown keys, as no reactive proxy does.
    return false;
  }
}

/** A flag that a proxy's trap answers, or `undefined` if it throws for keys that it does not know. */
export function flagOf(value: object, key: string): unknown {
  try {
    return (value as Record<string, unknown>)[key];
  } catch {
    return undefined;
  }
}
