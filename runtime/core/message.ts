// The core's own small reader, for `record.message`. The full one is too heavy to ship to every visitor. A property
// test holds the two to the same text for plain data, maps and sets.

import { convert, layOut } from "../common/values/format-string.js";
import { MAX_DEPTH, MAX_ENTRIES, MAX_RECORD, VALUE_COST } from "../common/values/types.js";

// biome-ignore lint/suspicious/noExplicitAny: each use is guarded, by a test or by the `catch`
type Anything = any;

/** The arguments of a call as text, with `console.log`'s substitutions. */
export function formatMessage(args: readonly unknown[]): string {
  let room: number = MAX_RECORD;

  const toText = (value: Anything, parents: unknown[]): string => {
    try {
      if (parents.includes(value)) return "[Circular]";
      if (parents.length >= MAX_DEPTH || room < 0) return "[Cut]";
      room -= typeof value === "string" ? value.length : VALUE_COST;
      if (Object(value) !== value) return parents.length && typeof value === "string" ? `"${value}"` : String(value);

      const inner = (item: unknown): string => toText(item, [...parents, value]);
      // Other iterables may be used up by reading, as an iterator, which has `next`, is.
      const isCollection = value[Symbol.iterator] && value.forEach && !value.next;
      if (!isCollection && value.toString?.call && value.toString !== {}.toString) return String(value);
      // A `toJSON` may be there to leave a secret out. One that plain arrays have too is a page's patch.
      if (value.toJSON?.call && value.toJSON !== ([] as Anything).toJSON) return inner(value.toJSON());

      const items = isCollection ? value : Object.keys(value);
      const texts: string[] = [];
      for (const item of items) {
        if (texts.length >= MAX_ENTRIES) {
          texts.push(`… ${(items.length ?? items.size) - texts.length} more`);
          break;
        }
        if (!isCollection) texts.push(`${item}: ${inner(value[item])}`);
        else texts.push(value.get ? item.map(inner).join(" => ") : inner(item));
      }
      if (!isCollection) return `{${texts.join(", ")}}`;
      return value.has ? `${value.constructor.name} {${texts.join(", ")}}` : `[${texts.join(", ")}]`;
    } catch {
      return "[Unreadable]";
    }
  };

  return layOut(args, (arg, specifier) => convert(toText(arg, []), specifier)).join("");
}
