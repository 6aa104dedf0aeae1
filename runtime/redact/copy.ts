import type { Reading } from "../common/values/read.js";
import { MAX_ENTRIES } from "../common/values/types.js";
import {
  COPY,
  type Container,
  type ErrorFacts,
  isPrimitive,
  type Label,
  type Primitive,
  unwrap,
  type Value,
  type Wrapped,
} from "../common/values/value.js";
import type { DraftRecord } from "../core/hook.js";
import { CallRecord } from "../core/record.js";
import type { Fields, LogRecord } from "../core/types.js";

export const MASK = "[redacted]";
const MARKS = { getter: "[Getter]", unreadable: "[Unreadable]", cut: "[Cut]" };

/** What a copy leaves out. */
export interface Censor {
  isSecret(key: string): boolean;
  mask(text: string): string;
}

const NO_CENSOR: Censor = { isSecret: () => false, mask: (text) => text };

export interface Copies {
  args: unknown[];
  fields: Fields;
  /** Once the reading is finished, replaces the getters that stood for its objects. */
  settle(): void;
}

/**
 * Makes live objects of a reading. Nothing in them leads back to the app's data. While the reading waits, each object
 * is behind a getter that finishes it at once, so that code which looks only at text does not subscribe.
 */
export function copyValues(reading: Reading, censor = NO_CENSOR): Copies {
  const copier = new Copier(censor, reading);
  const unsettled: (() => unknown)[] = [];
  const put = (target: object, key: string, value: Value, copy: () => unknown): void => {
    if (!reading.isWaiting || isPrimitive(value)) {
      define(target, key, copy());
      return;
    }
    const get = (): unknown => {
      reading.finish();
      define(target, key, copy());
      return Reflect.get(target, key);
    };
    Object.defineProperty(target, key, { get, enumerable: true, configurable: true });
    unsettled.push(() => Reflect.get(target, key));
  };
  const args: unknown[] = [];
  for (const arg of reading.args) put(args, `${args.length}`, arg, () => copier.copy(arg));
  const fields = {};
  copier.eachMember(fields, reading.fields, (key, value, copy) => put(fields, key, value, copy));
  const settle = (): void => {
    for (const get of unsettled) get();
  };
  return { args, fields, settle };
}

/** The record with copies of its values, from a finished reading. */
export function copyRecord(record: LogRecord, reading: Reading): LogRecord {
  const { args, fields } = copyValues(reading);
  const copy = new CallRecord(record.time, record.name, record.level, args, fields);
  copy.site = (record as DraftRecord).site;
  return reading.isLate ? Object.assign(copy, { isLate: true }) : copy;
}

function define(target: object, key: PropertyKey, value: unknown, enumerable = true): void {
  Object.defineProperty(target, key, { value, enumerable, writable: true, configurable: true });
}

const standIns = new Map<string, new () => object>();

/** An object that shows a class's name and has none of its code, which could reach private state or throw without it. */
function standInFor(name: string): object {
  if (!name) return {};
  const StandIn = standIns.get(name) ?? ({ [name]: class {} }[name] as new () => object);
  standIns.set(name, StandIn);
  return new StandIn();
}

/** How many of a container's items a copy keeps, and a mark for the rest, for which it leaves a place. */
function limitOf({ items, size }: Container): [count: number, cut: string | undefined] {
  const count = Math.min(items.length, size > MAX_ENTRIES ? MAX_ENTRIES - 1 : size);
  return [count, count < size ? `[Cut: ${size - count} more]` : undefined];
}

class Copier {
  private readonly copies = new Map<Container | Wrapped, unknown>();

  constructor(
    private readonly censor: Censor,
    private readonly reading: Reading,
  ) {}

  copy(given: Value): unknown {
    const value = unwrap(given);
    if (isPrimitive(value)) return this.primitive(value);
    try {
      if ("items" in value) return this.copies.get(value) ?? this.container(value);
      if ("text" in value) return this.label(value);
      return "name" in value ? (this.copies.get(value) ?? this.wrapped(value)) : MARKS[value.kind];
    } catch {
      return MARKS.unreadable;
    }
  }

  /** Calls `put` for each member, with a masked key that `target` does not have yet. */
  eachMember(
    target: object,
    container: Container,
    put: (key: string, value: Value, copy: () => unknown, index: number) => void,
  ): void {
    const [count, cut] = limitOf(container);
    for (let i = 0; i < count; i++) {
      const [key, value] = [container.keys[i] as string, container.items[i]];
      const masked = this.censor.mask(key);
      put(Object.hasOwn(target, masked) ? `${masked} ${i}` : masked, value, () => this.under(key, value), i);
    }
    if (cut) put("…", cut, () => cut, count);
  }

  private primitive(value: Primitive): Primitive {
    if (typeof value === "string") return this.censor.mask(value);
    const isChecked = ["number", "bigint", "symbol"].includes(typeof value);
    return isChecked && this.censor.mask(String(value)) !== String(value) ? MASK : value;
  }

  private isSecret(key: Value): boolean {
    const name = unwrap(key);
    return typeof name === "string" && this.censor.isSecret(name);
  }

  private under(key: Value, value: Value): unknown {
    return this.isSecret(key) ? MASK : this.copy(value);
  }

  private label({ kind, text, date }: Label): unknown {
    if (kind === "url") return this.url(text);
    if (kind === "node" && text === "Window") return "[Window]";
    const masked = this.censor.mask(text);
    if (kind === "function") return { [masked]: () => `[Function ${masked}]` }[masked];
    return date && masked === text ? date : masked;
  }

  private wrapped(wrapped: Wrapped): unknown {
    const { kind, name, omitted } = wrapped;
    const value = this.primitive(wrapped.value);
    if (kind === "box") return value;
    const copy = this.remember(wrapped, Object.assign(standInFor(name), { value }));
    define(copy, "toJSON", () => value, false);
    define(copy, COPY, true, false);
    return this.withOmitted(copy, omitted);
  }

  private withOmitted(copy: object, omitted: Container | undefined): object {
    if (omitted) this.eachMember({}, omitted, (key, _, member) => define(copy, key, member(), false));
    return copy;
  }

  private container(container: Container): unknown {
    const { kind, name, error } = container;
    if (container.isBinary) return `[${name}]`;
    if (error) return this.error(container, error);
    if (kind === "array") return this.array(container);
    if (kind !== "object") return this.collection(container);
    const copy = this.remember(container, standInFor(name));
    const { keys, items, omitted } = container;
    // A header or a form's field, as `{ name, value }`.
    const label = items[keys.findIndex((key) => key === "name" || key === "key")];
    this.eachMember(copy, container, (key, _, member) => {
      define(copy, key, key === "value" && this.isSecret(label) ? MASK : member());
    });
    return this.withOmitted(copy, omitted);
  }

  private remember<Copy>(original: Container | Wrapped, copy: Copy): Copy {
    this.copies.set(original, copy);
    return copy;
  }

  private array(container: Container): unknown[] {
    const { items, size } = container;
    const copy = this.remember<unknown[]>(container, []);
    const [count, cut] = limitOf(container);
    // A pair from `Object.entries`, or names and values in turn, as in Node's `rawHeaders`.
    for (let i = 0; i < count; i++) {
      const isSecret = size % 2 === 0 && i % 2 === 1 && this.isSecret(items[i - 1]);
      copy.push(isSecret && !this.isColumn(container, items[i]) ? MASK : this.copy(items[i]));
    }
    if (cut) copy.push(cut);
    return copy;
  }

  /** As `"name"` is in `console.table(users, ["password", "name"])`. The rows show that word anyway, as a key. */
  private isColumn(list: Container, item: Value): boolean {
    const [data, columns] = this.reading.args.slice(0, 2).map(unwrap);
    if (columns !== list || isPrimitive(data) || !("items" in data)) return false;
    const name = unwrap(item);
    return data.items
      .map(unwrap)
      .some((row) => !isPrimitive(row) && "items" in row && row.kind === "object" && row.keys.includes(name));
  }

  private collection(container: Container): object {
    const { kind, keys, items } = container;
    const copy = this.remember(container, kind === "map" ? new Map<unknown, unknown>() : new Set<unknown>());
    const add = (key: unknown, item: () => unknown): unknown => {
      // Masking can make two keys equal.
      const free = copy.has(key) ? `${MASK} ${copy.size}` : key;
      return copy instanceof Map ? copy.set(free, item()) : copy.add(free);
    };
    const [count, cut] = limitOf(container);
    for (let i = 0; i < count; i++)
      add(this.copy((kind === "map" ? keys : items)[i]), () => this.under(keys[i], items[i]));
    if (cut) add(cut, () => "…");
    return copy;
  }

  private url(href: string): URL | string {
    const url = new URL(href);
    if (url.password && this.censor !== NO_CENSOR) url.password = MASK;
    // In the address they are percent-encoded, which would hide them from patterns.
    const given = [...url.searchParams];
    const masked = given.map(([key, value]) => [key, this.under(key, value) as string]);
    if (masked.some(([, value], i) => value !== given[i]?.[1])) url.search = `${new URLSearchParams(masked)}`;
    const text = this.censor.mask(url.href);
    try {
      return new URL(text);
    } catch {
      return text;
    }
  }

  /** Errors keep their class, because filters and error trackers ask for it. */
  private error(container: Container, facts: ErrorFacts): Error {
    const copy = this.remember(container, new Error());
    // Deleted first, because V8's own `stack` would format itself.
    Reflect.deleteProperty(copy, "stack");
    if (facts.prototype) Object.setPrototypeOf(copy, facts.prototype);
    for (const key of ["stack", "name", "message"] as const) define(copy, key, this.under(key, facts[key]), false);
    const shown: string[] = [];
    this.eachMember(copy, container, (key, _, member, index) => {
      define(copy, key, member(), !facts.hidden.includes(container.keys[index] as string));
      if (index < facts.shown) shown.push(key);
    });
    define(copy, COPY, shown, false);
    return copy;
  }
}
