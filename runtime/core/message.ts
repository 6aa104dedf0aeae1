// The core's own small reader, for `record.message`. The full one is too heavy to ship to every visitor. A property
// test holds the two to the same text.

import { convert, layOut } from "../common/values/format-string.js";
import { LIMITS } from "../common/values/types.js";

/** Any object, seen through the members that tell what it is. */
interface Unknown extends Iterable<unknown> {
  // biome-ignore lint/suspicious/noExplicitAny: each use is guarded, by a test or by the `catch`
  [key: string]: any;
}

/** The arguments of a call as text, with `console.log`'s substitutions. */
export function formatMessage(args: readonly unknown[]): string {
  let room: number = LIMITS.record;

  const toText = (value: unknown, parents: unknown[]): string => {
    const before = room;
    let text = "[Unreadable]";
    try {
      text = typeof value === "object" && value ? objectText(value as Unknown, parents) : simpleText(value, parents);
    } catch {
      // A getter or a proxy threw.
    }
    room = before - `${text}, `.length;
    return text;
  };

  const objectText = (object: Unknown, parents: unknown[]): string => {
    if (parents.includes(object)) return "[Circular]";
    if (parents.length >= LIMITS.depth) return "[Cut]";
    if (object instanceof Date && !Number.isNaN(+object)) return object.toISOString();
    const isList = Array.isArray(object) || ArrayBuffer.isView(object);
    // Errors, URLs and the app's own classes describe themselves.
    const own = !isList && typeof object.toString === "function" && `${object}`;
    if (own && !own.startsWith("[object ")) return simpleText(own, []);

    const inner = (item: unknown): string => toText(item, [...parents, object]);
    const name: string = Object.getPrototypeOf(object)?.constructor?.name.replace(/^(Object|Array)$/, "") ?? "";
    // A `toJSON` may be there to leave a secret out.
    const shown: Unknown = !isList && typeof object.toJSON === "function" ? object.toJSON() : object;
    if (Object(shown) !== shown) return name ? `${name}(${inner(shown)})` : toText(shown, parents);

    // An iterator has `next`, and reading it would use it up.
    const isCollection = shown[Symbol.iterator] && !shown.next;
    const items = (isCollection ? shown : Object.keys(shown)) as Unknown;
    const texts: string[] = [];
    for (const item of items) {
      if (texts.length >= LIMITS.entries || room < 0) {
        texts.push(`… ${(items.length ?? items.size) - texts.length} more`);
        break;
      }
      if (!isCollection) texts.push(`${item}: ${inner(shown[item as string])}`);
      else texts.push(shown.get ? (item as unknown[]).map(inner).join(" => ") : inner(item));
    }
    const body = isCollection && !shown.has ? `[${texts.join(", ")}]` : `{${texts.join(", ")}}`;
    return name ? `${name} ${body}` : body;
  };

  return layOut(args, (arg, specifier) => convert(toText(arg, []), specifier)).join("");
}

/** A string is quoted only inside another value. */
function simpleText(value: unknown, parents: unknown[]): string {
  if (typeof value === "function") return `ƒ ${value.name}()`;
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value !== "string") return Object.is(value, -0) ? "-0" : String(value);
  const kept = parents.length ? `"${value.slice(0, LIMITS.string)}"` : value.slice(0, LIMITS.string);
  return value.length > LIMITS.string ? `${kept}… ${value.length - LIMITS.string} more` : kept;
}
