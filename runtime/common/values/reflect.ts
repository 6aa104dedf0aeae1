// Looks at values without running the app's getters, and without `instanceof`, which fails across frames.

import { isNative } from "../native.js";

export interface Lineage {
  /** The class, or `""` for a plain object. */
  name: string;
  /** The platform's own classes among its ancestors. An app's class named `Map` is not one. */
  builtIns: Set<string>;
  /** The platform's getters, which hold the state of objects like `Event` and `DOMRect`. */
  getters: string[];
}

const PLAIN: Lineage = { name: "", builtIns: new Set(), getters: [] };
/** A proxy can make a prototype chain endless. */
const MAX_ANCESTORS = 32;
const lineages = new WeakMap<object, Lineage>();

function* chainOf(start: object | null): Generator<object> {
  for (let at = start, count = 0; at && count < MAX_ANCESTORS; at = Object.getPrototypeOf(at), count++) yield at;
}

/** An own or inherited property, if it is data or the platform's own getter. */
export function peek(target: object, key: string): unknown {
  for (const holder of chainOf(target)) {
    const property = Object.getOwnPropertyDescriptor(holder, key);
    if (!property) continue;
    try {
      return isNative(property.get) ? property.get?.call(target) : property.value;
    } catch {
      return undefined;
    }
  }
}

/** Throws for an object that cannot be read. */
export function lineageOf(value: object): Lineage {
  const prototype: object | null = Object.getPrototypeOf(value);
  if (!prototype) {
    // A cross-origin window hides its prototype and most keys without throwing; this asks for one that it guards.
    Object.getOwnPropertyDescriptor(value, "document");
    return PLAIN;
  }
  let lineage = lineages.get(prototype);
  if (!lineage) {
    lineage = traceLineage(prototype);
    lineages.set(prototype, lineage);
  }
  return lineage;
}

function traceLineage(prototype: object): Lineage {
  const lineage: Lineage = { name: "", builtIns: new Set(), getters: [] };
  for (const ancestor of chainOf(prototype)) {
    const maker: unknown = Object.getOwnPropertyDescriptor(ancestor, "constructor")?.value;
    const name = typeof maker === "function" && peek(maker, "name");
    if (typeof name !== "string" || name === "Object") continue;
    lineage.name ||= name;
    // Node writes these in JavaScript.
    if (maker === globalThis.URL || maker === globalThis.DOMException) lineage.builtIns.add(name);
    if (!isNative(maker)) continue;
    lineage.builtIns.add(name);
    for (const key of Object.keys(ancestor)) {
      if (isNative(Object.getOwnPropertyDescriptor(ancestor, key)?.get)) lineage.getters.push(key);
    }
  }
  return lineage;
}

/** The state that the platform's getters hold. Objects other than nodes are left out: they lead to half the platform. */
export function platformStateOf(value: object, { builtIns, getters }: Lineage): [string, unknown][] {
  const keys = builtIns.has("ArrayBuffer") || builtIns.has("DataView") ? ["byteLength"] : getters;
  const isBrief = (state: unknown): boolean =>
    // Only a cross-origin window, such as a message's source, has no prototype here.
    Object(state) !== state || (!!Object.getPrototypeOf(state) && lineageOf(state as object).builtIns.has("Node"));
  return keys.map((key): [string, unknown] => [key, peek(value, key)]).filter(([, state]) => isBrief(state));
}

/** The size and entries of a map or a set, past any that a subclass defines. A set's entries hold each item twice. */
export function contentsOf(collection: object, isMap: boolean): [size: number, entries: Iterator<[unknown, unknown]>] {
  const prototype = (isMap ? Map : Set).prototype as Map<unknown, unknown>;
  try {
    return [Reflect.get(prototype, "size", collection), prototype.entries.call(collection)];
  } catch {
    // A proxy, such as a framework's reactive map, answers only through its traps.
    const proxy = collection as Map<unknown, unknown>;
    return [proxy.size, proxy.entries()];
  }
}

/** A DOM node as DevTools previews it: `<button#pay.primary>`. */
export function describeNode(node: Node): string {
  const name = String(peek(node, "nodeName")).toLowerCase();
  if (peek(node, "nodeType") !== 1) {
    const text = peek(node, "nodeValue");
    return typeof text === "string" ? `${name} "${text.slice(0, 80)}"` : name;
  }
  const attribute = (key: string): string => Element.prototype.getAttribute.call(node, key)?.trim() ?? "";
  const id = attribute("id") && `#${attribute("id")}`;
  const classes = attribute("class") && `.${attribute("class").replace(/\s+/g, ".")}`;
  return `<${name}${id}${classes}>`;
}
