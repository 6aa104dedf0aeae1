// Tells a library's proxy from a plain object or array, without reading anything that the app could change.

import type { Lineage } from "../reflect.js";

const WITNESS_PROTOTYPE = Object.freeze(Object.create(null));
const WITNESS = Object.create(WITNESS_PROTOTYPE);

/** Setting an object's present prototype does nothing. Svelte's proxies, Solid 2's and Immer's refuse even that. */
export function refusesPrototype(value: object): boolean {
  try {
    return !Reflect.setPrototypeOf(value, Object.getPrototypeOf(value));
  } catch {
    return true;
  }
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
