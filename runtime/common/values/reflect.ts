// Looks at values without running the app's getters, and without `instanceof`, which fails across frames.

import { isNative } from "../native.js";
import { GETTER } from "./value.js";

/** What a value's prototypes say of it. */
export interface Lineage {
  /** The class, or `""` for a plain object. */
  name: string;
  /** The prototypes of the platform's own classes, by name, nearest first. An app's class named `Map` is not one. */
  builtIns: Map<string, object>;
  /** The other prototypes, nearest first. */
  classes: object[];
  /** The platform's getters, which hold the state of objects like `Event` and `DOMRect`. */
  getters: Map<string, () => unknown>;
  /** Whether it inherits the `__proto__` accessor. */
  hasProtoAccessor: boolean;
}

/** A proxy can make a prototype chain endless. */
const MAX_ANCESTORS = 32;
const NO_ANCESTORS = traceLineage(null);
const lineages = new WeakMap<object, Lineage>();

/** An own or inherited property's descriptor. */
export function findProperty(target: object, key: PropertyKey): PropertyDescriptor | undefined {
  let holder: object | null = target;
  for (let count = 0; holder && count < MAX_ANCESTORS; count++) {
    const property = Object.getOwnPropertyDescriptor(holder, key);
    if (property) return property;
    holder = Object.getPrototypeOf(holder);
  }
}

/** An own or inherited property, if it is data or the engine's own getter. */
export function peek(target: object, key: PropertyKey): unknown {
  try {
    // V8 formats a stack even for its descriptor, with the page's own hook.
    const property = findProperty(target, key);
    return isNative(property?.get) ? property?.get?.call(target) : property?.value;
  } catch {
    return undefined;
  }
}

/** An own property's value, or a mark if it has a getter. */
export function ownValue(holder: object, key: PropertyKey): unknown {
  const property = Object.getOwnPropertyDescriptor(holder, key);
  return property?.get ? GETTER : property?.value;
}

/** A property that the app's or a library's class gives, and not the platform's. */
export function classValue({ classes }: Lineage, key: PropertyKey): unknown {
  for (const prototype of classes) {
    const property = Object.getOwnPropertyDescriptor(prototype, key);
    if (property) return property.value;
  }
}

/** The own symbol with this description. Libraries keep their state under symbols that they do not publish. */
export function findSymbol(holder: object, description: string): symbol | undefined {
  return Object.getOwnPropertySymbols(holder).find((symbol) => symbol.description === description);
}

/** Throws for an object that cannot be read. */
export function lineageOf(value: object): Lineage {
  const prototype: object | null = Object.getPrototypeOf(value);
  if (!prototype) {
    // A cross-origin window hides its prototype and most keys without throwing; this asks for one that it guards.
    Object.getOwnPropertyDescriptor(value, "document");
    return NO_ANCESTORS;
  }
  let lineage = lineages.get(prototype);
  if (!lineage) {
    lineage = traceLineage(prototype);
    lineages.set(prototype, lineage);
  }
  return lineage;
}

function traceLineage(first: object | null): Lineage {
  const lineage: Lineage = { name: "", builtIns: new Map(), classes: [], getters: new Map(), hasProtoAccessor: false };
  let prototype = first;
  for (let count = 0; prototype && count < MAX_ANCESTORS; count++) {
    addAncestor(lineage, prototype);
    prototype = Object.getPrototypeOf(prototype);
  }
  return lineage;
}

function addAncestor(lineage: Lineage, prototype: object): void {
  if (Object.getOwnPropertyDescriptor(prototype, "__proto__")?.get) lineage.hasProtoAccessor = true;
  const maker = ownValue(prototype, "constructor");
  const given = coreClassOf(prototype) ?? (typeof maker === "function" && peek(maker, "name"));
  const name = typeof given === "string" ? given : "";
  if (name === "Object" && !Object.getPrototypeOf(prototype)) return;
  if (name !== "Object") lineage.name ||= name;

  // An old-style subclass, or `Object.create(error)`, can name a built-in constructor without being its prototype.
  const isEngines = !!coreClassOf(prototype) || (isNative(maker) && peek(maker as object, "prototype") === prototype);
  if (!isEngines && !isScriptedPlatformClass(prototype, name)) {
    lineage.classes.push(prototype);
    return;
  }
  lineage.builtIns.set(name, prototype);
  for (const key of Object.keys(prototype)) {
    const get = Object.getOwnPropertyDescriptor(prototype, key)?.get;
    if (get && (!isEngines || isNative(get)) && !lineage.getters.has(key)) lineage.getters.set(key, get);
  }
}

/** Polyfills and fake clocks put their own constructors on these prototypes. */
function coreClassOf(prototype: object): string | undefined {
  return (["Object", "Array", "Error", "Date", "RegExp", "Map", "Set"] as const).find(
    (name) => globalThis[name].prototype === prototype,
  );
}

/** Node and jsdom write the web's classes in JavaScript. Each is a global that has its name as its tag. */
function isScriptedPlatformClass(prototype: object, name: string): boolean {
  if (ownValue(prototype, Symbol.toStringTag) !== name) return false;
  return (globalThis as Record<string, unknown>)[name] === ownValue(prototype, "constructor");
}
