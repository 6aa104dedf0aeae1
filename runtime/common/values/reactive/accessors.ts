// Some libraries keep an object's state behind getters that they made. Those run; the app's own getters do not.

import { findSymbol, type Lineage } from "../reflect.js";
import { addMember, type Container, GETTER, UNREADABLE } from "../value.js";
import { mobxKeysOf } from "./mobx.js";

export interface StateGetters {
  library: "mobx" | "other";
  /** Whether the object's own getters hold state. */
  isOwn: boolean;
  /** The accessors of its class that do. */
  inherited: string[];
  /** Those that are only marked. */
  marked?: string[];
}

/** A private field, also as a compiler writes it for older browsers. */
const FIELD = String.raw`(this\.#[\w$]+|[\w$]+\(this,[^()]+\))`;
/** How Svelte compiles a class's reactive field: `get x() { return get(this.#x); }`, with a setter to match. */
const SVELTE_GETTER = new RegExp(String.raw`^get[^{]+\{\s*return [\w$.]+\(${FIELD}\);?\s*\}$`);
/** Only the setter of a `$state` field ends in `true`. A `$derived` one is the app's code, and warns once it is inert. */
const SVELTE_STATE_SETTER = new RegExp(String.raw`^set[^{]+\{\s*[\w$.]+\(${FIELD},[^()]+,\s*(true|!0)\);?\s*\}$`);

interface Accessors {
  all: string[];
  svelte: string[];
  svelteState: string[];
}

const accessorsByLineage = new WeakMap<Lineage, Accessors>();

export function stateGettersOf(value: object, lineage: Lineage, outline: Container<unknown>): StateGetters | undefined {
  const hasOwnGetters = outline.items.includes(GETTER);
  const { all, svelte, svelteState } = accessorsOf(lineage);
  if (!hasOwnGetters && !all.length) return;
  const isMobxKey = mobxKeysOf(value);
  if (isMobxKey) {
    return {
      library: "mobx",
      isOwn: true,
      inherited: all.filter((key) => !outline.keys.includes(key) && isMobxKey(key)),
    };
  }
  // Vue 2's mark, and that of Solid's stores. Solid's merged props claim a getter for any key, and theirs must not run.
  const isOwn =
    hasOwnGetters && (!!Object.getOwnPropertyDescriptor(value, "__ob__")?.value || !!findSymbol(value, "solid-proxy"));
  if (!isOwn && !svelteState.length) return;
  return {
    library: "other",
    isOwn,
    inherited: svelteState,
    marked: svelte.filter((key) => !svelteState.includes(key)),
  };
}

export function hasSvelteFields(lineage: Lineage): boolean {
  return accessorsOf(lineage).svelteState.length > 0;
}

export function runStateGetters(value: object, outline: Container<unknown>, getters: StateGetters): void {
  const { isOwn, inherited, marked = [] } = getters;
  const read = (key: PropertyKey): unknown => {
    try {
      return (value as Record<PropertyKey, unknown>)[key];
    } catch {
      return UNREADABLE;
    }
  };
  outline.items = outline.items.map((item, i) => {
    const key = outline.kind === "array" ? i : (outline.keys[i] as string);
    if (!isOwn || item !== GETTER) return item;
    // Solid binds the app's own getters to the store.
    return Object.getOwnPropertyDescriptor(value, key)?.get?.name.startsWith("bound ") ? item : read(key);
  });
  for (const key of inherited) addMember(outline, key, read(key));
  for (const key of marked) addMember(outline, key, GETTER);
}

/** The properties of a value's classes that have both a getter and a setter. */
function accessorsOf(lineage: Lineage): Accessors {
  let accessors = accessorsByLineage.get(lineage);
  if (accessors) return accessors;
  accessors = { all: [], svelte: [], svelteState: [] };
  for (const prototype of lineage.classes) {
    for (const [key, { get, set }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      if (!get || !set || accessors.all.includes(key)) continue;
      accessors.all.push(key);
      if (!SVELTE_GETTER.test(`${get}`)) continue;
      accessors.svelte.push(key);
      if (SVELTE_STATE_SETTER.test(`${set}`)) accessors.svelteState.push(key);
    }
  }
  accessorsByLineage.set(lineage, accessors);
  return accessors;
}
