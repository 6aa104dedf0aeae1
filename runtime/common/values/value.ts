// What the reader makes of a live value. It is inert: looking at it runs none of the app's code.

import { MAX_ENTRIES } from "./types.js";

export type Primitive = null | undefined | boolean | number | bigint | string | symbol;

/** It may hold cycles and shared parts, as the live value did. */
export type Value = Primitive | Mark | Label | Wrapped | Alias | Container;

/** Stands in for what was not read. */
export interface Mark {
  kind: "getter" | "unreadable" | "cut";
}

/** An object that one line of text describes. */
export interface Label {
  kind: "function" | "date" | "regexp" | "url" | "node";
  text: string;
  /** A date that cannot change with the app's, for copies. */
  date?: object;
}

/** A `box` is a primitive made an object. An `instance` is an object whose `toJSON` gave a primitive. */
export interface Wrapped {
  kind: "box" | "instance";
  name: string;
  value: Primitive;
  omitted?: Container;
}

/** Shown as the value that it stands for, as a ref is. */
export interface Alias<Child = Value> {
  kind: "alias";
  value: Child;
}

export interface Container<Child = Value> {
  kind: "object" | "error" | "array" | "set" | "map";
  /** The class, or `""` for a plain object. */
  name: string;
  /** One for each item: a property's name, or a map's key. Arrays and sets have none. */
  keys: Child[];
  items: Child[];
  /** How many items the live value has. A limit may have cut the rest. */
  size: number;
  isBinary?: boolean;
  /** The members that a `toJSON` left out. Only copies have them. */
  omitted?: Container;
  error?: ErrorFacts;
}

export interface ErrorFacts {
  name: string;
  message: string;
  stack: string;
  /** The class that a copy is to have. */
  prototype: object | undefined;
  /** How many of the members are for display. The rest, which the error's `toJSON` left out, are only for copies. */
  shown: number;
  /** The members that are not enumerable. */
  hidden: string[];
}

export const GETTER: Mark = { kind: "getter" };
export const UNREADABLE: Mark = { kind: "unreadable" };
export const CUT: Mark = { kind: "cut" };

/** Says that a value must be read in a microtask. */
export const LATER = { kind: "later" } as const;

/** One level of a live value. Its children are still live, or marks. */
export type Outline = Mark | Label | Wrapped | Alias<unknown> | Container<unknown> | typeof LATER;

/** On a copy that Loggrove made. On an error, it lists the members to show. */
export const COPY: unique symbol = Symbol.for("loggrove.copy");

/** The core writes `Object(value) !== value` instead, which is smaller but slower. */
export function isPrimitive(value: unknown): value is Primitive {
  if (typeof value === "object") return value === null;
  // `document.all` is an object whose type is "undefined".
  return typeof value === "undefined" ? value === undefined : typeof value !== "function";
}

/** The object that a value was read from, if the reading keeps its sources. */
export function sourceOf(value: Value): object | undefined {
  return isPrimitive(value) ? undefined : (value as { source?: object }).source;
}

export function withSource(value: Value, source: object): Value {
  // Marks are shared.
  const own = value === UNREADABLE || value === CUT || value === GETTER ? { ...value } : value;
  (own as { source?: object }).source = source;
  return own;
}

export function aliasOf(value: unknown): Alias<unknown> {
  return { kind: "alias", value };
}

/** More than any real chain of refs. A ref can also hold itself. */
export const MAX_ALIASES = 32;

/** The value behind any aliases. */
export function unwrap(value: Value): Exclude<Value, Alias> {
  for (let count = 0; count < MAX_ALIASES; count++) {
    if (isPrimitive(value) || value.kind !== "alias") return value;
    value = value.value;
  }
  return CUT;
}

/** An object with these members, as many of them as the limit allows. */
export function objectOf(name: string, keys: string[], member: (key: string) => unknown): Container<unknown> {
  const kept = keys.length > MAX_ENTRIES ? keys.slice(0, MAX_ENTRIES) : keys;
  return { kind: "object", name, keys: kept, items: kept.map((key) => member(key)), size: keys.length };
}

export function addMember(object: Container<unknown>, key: string, value: unknown): void {
  if (object.size++ > object.items.length) return;
  object.keys.push(key);
  object.items.push(value);
}

export function arrayOf(name: string, size: number, item: (index: number) => unknown): Container<unknown> {
  const items: unknown[] = [];
  while (items.length < size && items.length < MAX_ENTRIES) items.push(item(items.length));
  return { kind: "array", name, keys: [], items, size };
}

/** A collection from its iterator, which gives a map's entries as pairs. */
export function collectionOf(
  kind: "array" | "set" | "map",
  name: string,
  size: number,
  iterator: Iterator<unknown>,
): Container<unknown> {
  const { items } = arrayOf(name, size, () => iterator.next().value);
  if (kind !== "map") return { kind, name, keys: [], items, size };
  const pairs = items as [unknown, unknown][];
  return { kind, name, keys: pairs.map((pair) => pair[0]), items: pairs.map((pair) => pair[1]), size };
}
