import type { LogRecord } from "../../core/types.js";
import { contentsOf, describeNode, type Lineage, lineageOf, peek, platformStateOf } from "./reflect.js";
import { LIMITS, type Props, type Snapshot, type Tagged, type Values } from "./types.js";

/** Roughly what a value costs in JSON besides its text. */
const VALUE_COST = 8;
const TAG_COST = 32;
const MAX_LABEL = 256;

/** Copies a record's values within the limits. It never throws, and runs none of the app's getters. */
export function snapshotValues({ args, fields }: Pick<LogRecord, "args" | "fields">): Values {
  const writer = new Writer();
  // Fields go first, with a share of the room, so that a huge argument cannot crowd them out, nor they the message.
  writer.room = LIMITS.record / 4;
  const copied = Object.keys(fields).length ? writer.write(fields) : undefined;
  writer.room += (LIMITS.record * 3) / 4;
  const items = writer.list(args.length, (i) => writer.write(args[i]));
  if (items.length < args.length) items.push({ $type: "cut" });
  return copied === undefined ? { args: items } : { args: items, fields: copied };
}

function more(total: number, kept: number): { more?: number } {
  return total > kept ? { more: total - kept } : {};
}

class Writer {
  room = 0;
  private readonly parents: object[] = [];

  write(value: unknown): Snapshot {
    this.room -= VALUE_COST;
    if (value === null || typeof value === "boolean") return value;
    if (typeof value === "string") return this.string(value);
    if (typeof value === "number" && Number.isFinite(value) && !Object.is(value, -0)) {
      if (!Number.isInteger(value) || Math.abs(value) > 1e6) this.room -= 16;
      return value;
    }
    try {
      if (typeof value === "object") return this.nested(value);
      if (typeof value === "function") return this.label("function", String(peek(value, "name") ?? ""));
      if (value === undefined) return this.mark("undefined");
      return this.label(typeof value as "number" | "bigint" | "symbol", Object.is(value, -0) ? "-0" : String(value));
    } catch {
      return this.mark("unreadable");
    }
  }

  list<Item>(length: number, item: (index: number) => Item): Item[] {
    const items: Item[] = [];
    while (items.length < length && items.length < LIMITS.entries && this.room > 0) items.push(item(items.length));
    return items;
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

  private clip(text: string, limit: number = LIMITS.string): string {
    if (text.length <= MAX_LABEL) {
      this.room -= text.length;
      return text;
    }
    const kept = this.take(text, limit);
    return kept.length < text.length ? `${kept}…` : kept;
  }

  private string(value: string): Snapshot {
    const text = this.take(value, LIMITS.string);
    return text.length < value.length ? { $type: "string", text, more: value.length - text.length } : text;
  }

  private nested(value: object): Snapshot {
    if (this.parents.includes(value)) return this.mark("circular");
    if (this.parents.length >= LIMITS.depth) return this.mark("cut");
    this.parents.push(value);
    try {
      return this.object(value);
    } finally {
      this.parents.pop();
    }
  }

  private object(value: object): Snapshot {
    const lineage = lineageOf(value);
    const { builtIns } = lineage;
    const name = this.clip(lineage.name, MAX_LABEL);
    if (Array.isArray(value)) {
      const items = this.list(value.length, (i) => this.property(value, i));
      if (name === "Array" && items.length === value.length) return items;
      this.room -= TAG_COST;
      return { $type: "array", name, items, ...more(value.length, items.length) };
    }
    if (name) this.room -= TAG_COST;
    if (builtIns.has("Error") || builtIns.has("DOMException")) return this.error(value, name);
    if (builtIns.has("Date")) return this.label("date", Date.prototype.toJSON.call(value) ?? "Invalid Date");
    if (builtIns.has("RegExp")) return this.label("regexp", RegExp.prototype.toString.call(value));
    if (builtIns.has("URL")) return this.label("url", (value as URL).href);
    // Its keys are its characters, of which there may be millions.
    if (builtIns.has("String"))
      return { $type: "object", name, props: { value: this.string(String.prototype.valueOf.call(value)) } };
    if (builtIns.has("Node")) return this.label("node", describeNode(value as Node));
    if (builtIns.has("Window")) return this.label("node", "Window");
    if (builtIns.has("Map") || builtIns.has("Set")) return this.collection(value, name, builtIns.has("Map"));
    if (builtIns.has("TypedArray") || builtIns.has("NodeList") || builtIns.has("HTMLCollection")) {
      const length = Number(peek(value, "length"));
      const items = this.list(length, (i) => this.write((value as unknown[])[i]));
      return { $type: "array", name, items, ...more(length, items.length) };
    }
    return this.plain(value, name, lineage);
  }

  private plain(value: object, name: string, lineage: Lineage): Snapshot {
    const keys = Object.keys(value);
    const entries = this.entries(value, keys);
    const cut = more(keys.length, entries.length);
    for (const [key, state] of platformStateOf(value, lineage)) {
      if (this.room > 0) entries.push([this.clip(key), this.write(state)]);
    }
    for (const box of [Number, Boolean, BigInt]) {
      if (lineage.builtIns.has(box.name))
        entries.push(["value", this.write((box.prototype.valueOf as () => unknown).call(value))]);
    }
    const props: Props = Object.fromEntries(entries);
    if (!name && !cut.more && !("$type" in props)) return props;
    return { $type: "object", ...(name && { name }), props, ...cut };
  }

  private entries(value: object, keys: string[]): [string, Snapshot][] {
    return this.list(keys.length, (i) => [this.clip(keys[i] as string), this.property(value, keys[i] as string)]);
  }

  private property(holder: object, key: string | number): Snapshot {
    const property = Object.getOwnPropertyDescriptor(holder, key);
    return property?.get ? this.mark("getter") : this.write(property?.value);
  }

  private collection(value: object, name: string, isMap: boolean): Tagged {
    const [size, iterator] = contentsOf(value, isMap);
    if (!isMap) {
      const items = this.list(size, () => this.write(iterator.next().value[0]));
      return { $type: "set", name, items, ...more(size, items.length) };
    }
    const entries = this.list(size, (): [Snapshot, Snapshot] => {
      const [key, item] = iterator.next().value as [unknown, unknown];
      return [this.write(key), this.write(item)];
    });
    return { $type: "map", name, entries, ...more(size, entries.length) };
  }

  private error(error: object, className: string): Tagged {
    const text = (key: string): string => {
      const value = error instanceof DOMException ? error[key as "name"] : peek(error, key);
      return typeof value === "string" ? this.clip(value) : "";
    };
    const given = text("name");
    const head = { name: given && given !== "Error" ? given : className, message: text("message") };
    const stack = text("stack");
    const hidden = ["cause", "errors", "error", "suppressed"].filter((key) => Object.hasOwn(error, key));
    const keys = [...new Set([...Object.keys(error), ...hidden])].filter((key) => !/^(name|message|stack)$/.test(key));
    const entries = this.entries(error, keys);
    return {
      $type: "error",
      ...head,
      ...(stack && { stack }),
      ...(entries.length > 0 && { props: Object.fromEntries(entries) }),
      ...more(keys.length, entries.length),
    };
  }
}
