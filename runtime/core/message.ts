// The core's own small reader, for `record.message`. The full one is too heavy to ship to every visitor. A property
// test holds the two to the same text.

import { convert, layOut } from "../common/values/format-string.js";
import { MAX_DEPTH, MAX_ENTRIES, MAX_RECORD, MAX_STRING, VALUE_COST } from "../common/values/types.js";

/** Any object, seen through the members that tell what it is. */
interface Unknown extends Iterable<unknown> {
  // biome-ignore lint/suspicious/noExplicitAny: each use is guarded, by a test or by the `catch`
  [key: string]: any;
}

/** The arguments of a call as text, with `console.log`'s substitutions. */
export function formatMessage(args: readonly unknown[]): string {
  let room: number = MAX_RECORD;

  const toText = (value: unknown, parents: unknown[]): string => {
    try {
      if (typeof value === "object" && value) return objectText(value as Unknown, parents);
      if (typeof value === "function") return `ƒ ${value.name}()`;
      if (typeof value === "bigint") return `${value}n`;
      if (typeof value !== "string") return Object.is(value, -0) ? "-0" : String(value);
      const kept = value.slice(0, room < 0 ? 0 : MAX_STRING);
      room -= kept.length;
      // A string is quoted only inside another value.
      return (parents.length ? `"${kept}"` : kept) + (kept === value ? "" : `… ${value.length - kept.length} more`);
    } catch {
      return "[Unreadable]";
    }
  };

  const objectText = (object: Unknown, parents: unknown[]): string => {
    if (parents.includes(object)) return "[Circular]";
    if (parents.length >= MAX_DEPTH) return "[Cut]";
    const inner = (item: unknown): string => toText(item, [...parents, object]);
    const name: string | undefined = Object.getPrototypeOf(object)?.constructor?.name.replace(/^(Object|Array)$/, "");
    let shown = object;
    if (!ArrayBuffer.isView(object)) {
      // An invalid date has no JSON.
      if (name === "Date" && object.toJSON()) return object.toISOString();
      // Errors, URLs and the app's own classes describe themselves.
      const own = !Array.isArray(object) && typeof object.toString === "function" && String(object);
      if (own && !own.startsWith("[object ")) return toText(own, []);
      // A `toJSON` may be there to leave a secret out. One that plain arrays have too is a page's patch.
      if (typeof object.toJSON === "function" && object.toJSON !== ([] as unknown as Unknown).toJSON)
        shown = object.toJSON();
      if (typeof shown !== "object" || !shown) return name ? `${name}(${inner(shown)})` : toText(shown, parents);
    }

    // Other iterables may be used up by reading, as an iterator, which has `next`, is.
    const isCollection = shown[Symbol.iterator] && shown.forEach && !shown.next;
    const items = (isCollection ? shown : Object.keys(shown)) as Unknown;
    const texts: string[] = [];
    for (const item of items) {
      if (texts.length >= MAX_ENTRIES || room < 0) {
        texts.push(`… ${(items.length ?? items.size) - texts.length} more`);
        break;
      }
      room -= VALUE_COST;
      if (!isCollection) texts.push(`${item}: ${inner(shown[item as string])}`);
      else texts.push(shown.get ? (item as unknown[]).map(inner).join(" => ") : inner(item));
    }
    return (name ? `${name} ` : "") + (isCollection && !shown.has ? `[${texts.join(", ")}]` : `{${texts.join(", ")}}`);
  };

  return layOut(args, (arg, specifier) => convert(toText(arg, []), specifier)).join("");
}
