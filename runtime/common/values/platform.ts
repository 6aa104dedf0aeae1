// The platform's objects keep their state behind getters and iterators. Only the platform's own are used here, never
// a subclass's, which could be reactive.

import { isNative } from "../native.js";
import { classValue, type Lineage, lineageOf, ownValue, peek } from "./reflect.js";
import {
  addMember,
  arrayOf,
  type Container,
  CUT,
  collectionOf,
  isPrimitive,
  type Label,
  type Outline,
  objectOf,
  type Primitive,
} from "./value.js";

const BOXES = ["String", "Number", "Boolean", "BigInt"];
/** Where events and signals carry the app's own data. */
const PAYLOADS = new Set(["detail", "data", "reason", "error", "state", "formData"]);
const MAX_NODE_TEXT = 80;

/** Runs a getter of the platform's. Many throw in some states, as `responseText` does. */
export function platformValue(value: object, { getters }: Lineage, key: string): unknown {
  try {
    return getters.get(key)?.call(value);
  } catch {
    return undefined;
  }
}

/** An object that is shown the same way whatever its `toJSON` says: a date, a node, binary data and the like. */
export function outlineSimple(value: object, lineage: Lineage): Outline | undefined {
  const { builtIns, name } = lineage;
  if (builtIns.has("Date")) return dateLabel(Date.prototype.getTime.call(value));
  if (builtIns.has("RegExp")) return { kind: "regexp", text: RegExp.prototype.toString.call(value) };
  if (builtIns.has("URL")) return { kind: "url", text: String(platformValue(value, lineage, "href")) };
  if (builtIns.has("Node")) return { kind: "node", text: describeNode(value, lineage) };
  if (builtIns.has("Window")) return { kind: "node", text: "Window" };
  if (builtIns.has("TypedArray")) {
    return { ...arrayOf(name, Number(peek(value, "length")), (i) => (value as unknown[])[i]), isBinary: true };
  }
  if (isTemporal(lineage)) return { kind: "date", text: value.toString(), date: value };
  if (builtIns.has("Locale")) return { kind: "instance", name, value: value.toString() };
  const box = BOXES.find((kind) => builtIns.has(kind));
  if (box) return { kind: "box", name, value: builtIns.get(box)?.valueOf.call(value) as unknown as Primitive };
}

function dateLabel(time: number): Label {
  const date = new Date(time);
  return { kind: "date", text: Number.isNaN(time) ? "Invalid Date" : date.toISOString(), date };
}

/** Polyfills have the same tags as the engine's own classes. */
function isTemporal(lineage: Lineage): boolean {
  const [builtIn] = lineage.builtIns.values();
  const tag = builtIn ? ownValue(builtIn, Symbol.toStringTag) : classValue(lineage, Symbol.toStringTag);
  return typeof tag === "string" && tag.startsWith("Temporal.");
}

/** A DOM node as DevTools previews it: `<button#pay.primary>`. */
function describeNode(node: object, lineage: Lineage): string {
  const name = String(platformValue(node, lineage, "nodeName")).toLowerCase();
  const element = lineage.builtIns.get("Element") as Element | undefined;
  if (!element) {
    const text = platformValue(node, lineage, "nodeValue");
    return typeof text === "string" ? `${name} "${text.slice(0, MAX_NODE_TEXT)}"` : name;
  }
  const attribute = (key: string): string => element.getAttribute.call(node, key)?.trim() ?? "";
  const id = attribute("id") && `#${attribute("id")}`;
  const classes = attribute("class") && `.${attribute("class").replace(/\s+/g, ".")}`;
  return `<${name}${id}${classes}>`;
}

/** A `Map` or a `Set`, a list of names and values such as `Headers`, or a list such as `FileList`. */
export function outlineCollection(value: object, lineage: Lineage): Outline | undefined {
  const { builtIns, name } = lineage;
  if (builtIns.has("Map")) return outlineMapOrSet(value, name, "map");
  if (builtIns.has("Set")) return outlineMapOrSet(value, name, "set");
  const [prototype] = builtIns.values();
  const iterate = prototype && peek(prototype, Symbol.iterator);
  // A style's iterator gives only the names of its properties.
  if (!prototype || typeof iterate !== "function" || "getPropertyValue" in prototype) return;
  if ("get" in prototype && "entries" in prototype) return outlinePairs(name, iterate.call(value));
  const size = platformValue(value, lineage, "length") ?? platformValue(value, lineage, "size");
  // An iterator has no size, and reading it would use it up.
  if (typeof size === "number") return collectionOf("array", name, size, iterate.call(value));
}

function outlineMapOrSet(value: object, name: string, kind: "map" | "set"): Container<unknown> {
  const prototype = (kind === "map" ? Map : Set).prototype as Map<unknown, unknown>;
  try {
    return collectionOf(kind, name, Reflect.get(prototype, "size", value), prototype[Symbol.iterator].call(value));
  } catch {
    // A proxy answers only through its traps.
    return outlineIterable(value, name, kind);
  }
}

/** A collection that answers only through its own `size` and iterator. */
export function outlineIterable(value: object, name: string, kind: "array" | "set" | "map"): Container<unknown> {
  const collection = value as Set<unknown>;
  return collectionOf(kind, name, collection.size, collection[Symbol.iterator]());
}

/** A name that comes more than once gets an array of its values. */
function outlinePairs(name: string, pairs: Iterable<[unknown, unknown]>): Container<unknown> {
  const byKey = new Map<string, unknown[]>();
  for (const [given, item] of pairs) {
    const key = String(given);
    if (!byKey.get(key)?.push(item)) byKey.set(key, [item]);
  }
  return objectOf(name, [...byKey.keys()], (key) => {
    const items = byKey.get(key) as unknown[];
    return items.length > 1 ? items : items[0];
  });
}

/** The object's own members, then the state that the platform's getters hold. */
export function outlinePlatformObject(value: object, lineage: Lineage, keys: string[]): Container<unknown> {
  const { builtIns, getters, name } = lineage;
  const object = objectOf(name, keys, (key) => {
    // A few of those getters sit on the object itself, as all of `location`'s do.
    if (!isNative(Object.getOwnPropertyDescriptor(value, key)?.get)) return ownValue(value, key);
    const state = peek(value, key);
    return isBrief(state) ? state : CUT;
  });
  if (builtIns.has("ArrayBuffer") || builtIns.has("SharedArrayBuffer") || builtIns.has("DataView")) {
    addMember(object, "byteLength", peek(value, "byteLength"));
  }
  for (const key of getters.keys()) {
    // Browsers warn when these deprecated ones are read.
    if (/^(moz|webkit)[A-Z]/.test(key)) continue;
    const state = platformValue(value, lineage, key);
    addMember(object, key, PAYLOADS.has(key) || isBrief(state) ? state : CUT);
  }
  return object;
}

/** Other objects lead to half the platform, and a request's headers to its secrets. */
function isBrief(state: unknown): boolean {
  if (typeof state !== "object" || !state) return true;
  // Only a cross-origin window, such as a message's source, has no prototype here.
  if (isPrimitive(Object.getPrototypeOf(state))) return false;
  const { builtIns } = lineageOf(state);
  return builtIns.has("Node") || builtIns.has("Window") || builtIns.has("FileList");
}
