import type { Snapshot, Tagged } from "./types.js";

/** A snapshot made uniform for display. */
export interface Shape {
  kind: Tagged["$type"] | "null" | "boolean";
  /** A simple value's text, an error's heading, or a container's class. */
  text: string;
  /** A container's contents. The key is an index, a property name or, in a map, a snapshot. */
  children?: [key: Snapshot, value: Snapshot][];
  /** How many characters or entries a limit cut off. */
  more: number;
  stack?: string;
  /** What an instance's `toJSON` gave. */
  value?: null | boolean | number | string;
}

const MARKS = {
  undefined: "undefined",
  circular: "[Circular]",
  getter: "[Getter]",
  unreadable: "[Unreadable]",
  cut: "[Cut]",
};

function isObject(value: unknown): value is Record<string, Snapshot> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function textIn(value: unknown): string {
  return typeof value === "string" ? value : "";
}

function listIn(value: unknown): Snapshot[] {
  return Array.isArray(value) ? value : [];
}

/** Not `entries()`, which Prototype.js replaces. */
function indexed(items: Snapshot[]): Shape["children"] {
  return items.map((item, index) => [index, item]);
}

/** Makes sense of any JSON at all, since snapshots also come from pages and files that cannot be trusted. */
export function shapeOf(snapshot: Snapshot | undefined): Shape {
  if (Array.isArray(snapshot)) return { kind: "array", text: "", children: indexed(snapshot), more: 0 };
  if (!isObject(snapshot)) {
    return { kind: snapshot === null ? "null" : (typeof snapshot as Shape["kind"]), text: String(snapshot), more: 0 };
  }
  const given = snapshot as Record<string, Snapshot>;
  const kind = given.$type as Tagged["$type"];
  const more = typeof given.more === "number" && given.more > 0 ? given.more : 0;
  const name = textIn(given.name);
  const props = (): Shape["children"] => (isObject(given.props) ? Object.entries(given.props) : []);
  switch (kind) {
    case "undefined":
    case "circular":
    case "getter":
    case "unreadable":
    case "cut":
      return { kind, text: MARKS[kind], more: 0 };
    case "bigint":
      return { kind, text: `${textIn(given.text)}n`, more: 0 };
    case "function":
      return { kind, text: `ƒ ${textIn(given.text)}()`, more: 0 };
    case "instance": {
      const value = typeof given.value === "object" ? null : (given.value ?? null);
      return { kind, text: `${name}(${typeof value === "string" ? `"${value}"` : value})`, more: 0, value };
    }
    case "string":
    case "number":
    case "symbol":
    case "date":
    case "regexp":
    case "url":
    case "node":
      return { kind, text: textIn(given.text), more };
    case "object":
      return { kind, text: name, children: props(), more };
    case "array":
    case "set":
      return { kind, text: name === "Array" ? "" : name, children: indexed(listIn(given.items)), more };
    case "map": {
      const pairs = listIn(given.entries).map(listIn);
      return { kind, text: name, children: pairs.map(([key = null, value = null]) => [key, value]), more };
    }
    case "error": {
      const message = textIn(given.message);
      return {
        kind,
        text: message ? `${name}: ${message}` : name,
        children: props(),
        more,
        stack: textIn(given.stack),
      };
    }
    default:
      return { kind: "object", text: "", children: Object.entries(given), more: 0 };
  }
}
