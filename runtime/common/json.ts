import { escapeCharacter } from "./escape.js";
import { isNative } from "./native.js";

type Replace = (value: unknown) => unknown;

let checked: unknown;

/**
 * Plain data as JSON, on any page. Some pages replace `JSON.stringify`, or give every array or object a `toJSON`, as
 * Prototype.js does. `replace` may change each value before it is written.
 */
export function toJson(data: unknown, replace?: Replace): string {
  if (JSON.stringify !== checked && isNative(JSON.stringify)) checked = JSON.stringify;
  if (!replace && JSON.stringify === checked && !("toJSON" in [])) return JSON.stringify(data);
  return write(data, replace) ?? "null";
}

function write(given: unknown, replace: Replace | undefined): string | undefined {
  const value = replace ? replace(given) : given;
  if (typeof value === "string") return quote(value);
  if (typeof value === "number") return Number.isFinite(value) ? `${value}` : "null";
  if (typeof value === "boolean" || value === null) return `${value}`;
  if (typeof value !== "object") return;
  const parts: string[] = [];
  if (Array.isArray(value)) {
    for (const item of value) parts.push(write(item, replace) ?? "null");
    return `[${parts.join(",")}]`;
  }
  for (const key of Object.keys(value)) {
    const member = write((value as Record<string, unknown>)[key], replace);
    if (member !== undefined) parts.push(`${quote(key)}:${member}`);
  }
  return `{${parts.join(",")}}`;
}

function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replace(/[\p{Cc}\p{Cs}]/gu, escapeCharacter)}"`;
}

/** Gives `undefined` for text that is not JSON. */
export function parseJson(text: string | null | undefined): unknown {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return undefined;
  }
}

/** An object that is not an array. */
export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
