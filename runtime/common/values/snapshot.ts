import type { Reading } from "./read.js";
import {
  MAX_DEPTH,
  MAX_ENTRIES,
  MAX_RECORD,
  MAX_STRING,
  type Props,
  type Snapshot,
  type Tagged,
  VALUE_COST,
  type Values,
} from "./types.js";
import { type Container, type ErrorFacts, isPrimitive, type Primitive, unwrap, type Value } from "./value.js";

/** Roughly what a `$type` takes of a record's room. */
const TAG_COST = 32;
const MAX_LABEL = 256;

/** A finished reading as JSON data, within the limits. */
export function snapshotValues({ args, fields, isLate }: Reading): Values {
  const writer = new Writer();
  // Fields go first, with a share of the room, so that a huge argument cannot crowd them out, nor they the message.
  writer.room = MAX_RECORD / 4;
  const written = fields.size ? writer.write(fields) : undefined;
  writer.room += (MAX_RECORD * 3) / 4;
  const values: Values = { args: writer.list(args.length, (i) => writer.write(args[i])) };
  if (values.args.length < args.length) values.args.push({ $type: "cut" });
  if (written !== undefined) values.fields = written;
  if (isLate) values.late = true;
  return values;
}

function more(total: number, kept: number): { more?: number } {
  return total > kept ? { more: total - kept } : {};
}

/** An assignment is faster, but an inherited name, such as `__proto__`, may have a setter or be frozen. */
function put(props: Props, key: string, value: Snapshot): void {
  if (key in props) Object.defineProperty(props, key, { value, enumerable: true, writable: true, configurable: true });
  else props[key] = value;
}

class Writer {
  room = 0;
  private readonly parents: Container[] = [];

  write(given: Value): Snapshot {
    const value = unwrap(given);
    this.room -= VALUE_COST;
    if (isPrimitive(value)) return this.primitive(value);
    if ("items" in value) return this.nested(value);
    if ("text" in value) return this.label(value.kind, value.text);
    if (!("name" in value)) return this.mark(value.kind);
    this.room -= TAG_COST;
    const name = this.clip(value.name, MAX_LABEL);
    if (value.kind === "box") return { $type: "object", name, props: { value: this.primitive(value.value) } };
    return { $type: "instance", name, value: this.jsonPrimitive(value.value) };
  }

  list<Item>(length: number, item: (index: number) => Item): Item[] {
    const items: Item[] = [];
    while (items.length < length && items.length < MAX_ENTRIES && this.room > 0) items.push(item(items.length));
    return items;
  }

  private primitive(value: Primitive): Snapshot {
    if (value === null || typeof value === "boolean") return value;
    if (typeof value === "string") return this.string(value);
    if (value === undefined) return this.mark("undefined");
    if (typeof value === "number" && Number.isFinite(value) && !Object.is(value, -0)) {
      if (!Number.isInteger(value) || Math.abs(value) > 1e6) this.room -= 16;
      return value;
    }
    return this.label(typeof value as "number" | "bigint" | "symbol", Object.is(value, -0) ? "-0" : String(value));
  }

  private jsonPrimitive(value: Primitive): null | boolean | number | string {
    const isJson = value === null || typeof value === "boolean" || Number.isFinite(value);
    return isJson ? (value as number) : this.clip(String(value));
  }

  private mark($type: "undefined" | "circular" | "getter" | "unreadable" | "cut"): Tagged {
    this.room -= TAG_COST;
    return { $type };
  }

  private label($type: Exclude<Extract<Tagged, { text: string }>["$type"], "string">, text: string): Tagged {
    this.room -= TAG_COST;
    return { $type, text: this.clip(text) };
  }

  private take(text: string, limit: number): string {
    const kept = text.slice(0, Math.max(0, Math.min(limit, this.room)));
    this.room -= kept.length;
    return kept;
  }

  private clip(text: string, limit: number = MAX_STRING): string {
    if (text.length <= MAX_LABEL) {
      this.room -= text.length;
      return text;
    }
    const kept = this.take(text, limit);
    return kept.length < text.length ? `${kept}…` : kept;
  }

  private string(value: string): Snapshot {
    const text = this.take(value, MAX_STRING);
    return text.length < value.length ? { $type: "string", text, more: value.length - text.length } : text;
  }

  private nested(container: Container): Snapshot {
    if (this.parents.includes(container)) return this.mark("circular");
    if (this.parents.length >= MAX_DEPTH) return this.mark("cut");
    this.parents.push(container);
    const snapshot = this.container(container);
    this.parents.pop();
    return snapshot;
  }

  private container(container: Container): Snapshot {
    const { kind, keys, items, size, error } = container;
    const name = this.clip(container.name, MAX_LABEL);
    if (kind === "array" || kind === "set") {
      const written = this.list(items.length, (i) => this.write(items[i]));
      if (kind === "array" && name === "Array" && written.length === size) return written;
      this.room -= TAG_COST;
      return { $type: kind, name, items: written, ...more(size, written.length) };
    }
    if (name) this.room -= TAG_COST;
    if (kind === "map") {
      const entries = this.list(items.length, (i): [Snapshot, Snapshot] => [this.write(keys[i]), this.write(items[i])]);
      return { $type: "map", name, entries, ...more(size, entries.length) };
    }
    if (error) return this.error(container, error, name);
    const { props, count } = this.members(container, size);
    if (!name && count === size && !Object.hasOwn(props, "$type")) return props;
    return { $type: "object", ...(name && { name }), props, ...more(size, count) };
  }

  private members({ keys, items }: Container, limit: number): { props: Props; count: number } {
    const props: Props = {};
    const end = Math.min(limit, items.length, MAX_ENTRIES);
    let count = 0;
    for (; count < end && this.room > 0; count++)
      put(props, this.clip(keys[count] as string), this.write(items[count]));
    return { props, count };
  }

  private error(container: Container, error: ErrorFacts, className: string): Tagged {
    const name = error.name && error.name !== "Error" ? this.clip(error.name) : className;
    const message = this.clip(error.message);
    const stack = this.clip(error.stack);
    const { props, count } = this.members(container, error.shown);
    return {
      $type: "error",
      name,
      message,
      ...(stack && { stack }),
      ...(count > 0 && { props }),
      ...more(error.shown, count),
    };
  }
}
