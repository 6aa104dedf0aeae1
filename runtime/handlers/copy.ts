import { contentsOf, describeNode, type Lineage, lineageOf, peek, platformStateOf } from "../common/values/reflect.js";
import { LIMITS } from "../common/values/types.js";
import type { Fields, LogRecord } from "../core/types.js";

export const MASK = "[redacted]";
/** More than a snapshot has room for, so that a snapshot of the copy is seldom cut shorter than the original's. */
const MAX_VALUES = 50_000;

/** What a copy leaves out. */
export interface Censor {
  isSecret(key: string): boolean;
  mask(text: string): string;
}

const NO_CENSOR: Censor = { isSecret: () => false, mask: (text) => text };

/**
 * Copies a record's values as live objects, within a snapshot's limits, and runs none of the app's getters.
 * Nothing in the copy leads back to the app's data: what cannot be copied becomes a placeholder.
 */
export function copyValues(
  { args, fields }: Pick<LogRecord, "args" | "fields">,
  censor = NO_CENSOR,
): { args: unknown[]; fields: Fields } {
  const copiedFields = new Copier(censor).copy({ ...fields }, 0) as Fields;
  const copier = new Copier(censor);
  return { args: args.map((arg) => copier.copy(arg, 0)), fields: copiedFields };
}

function define(target: object, key: string, value: unknown, enumerable = true): void {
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

class Copier {
  private room = MAX_VALUES;
  private readonly copies = new Map<object, unknown>();

  constructor(private readonly censor: Censor) {}

  copy(value: unknown, depth: number): unknown {
    this.room--;
    if (typeof value === "string") return this.censor.mask(value);
    try {
      if (typeof value === "function") {
        const name = this.censor.mask(String(peek(value, "name") ?? ""));
        return { [name]: () => `[Function ${name}]` }[name];
      }
      if (typeof value !== "object" || !value) {
        const isChecked = ["number", "bigint", "symbol"].includes(typeof value);
        return isChecked && this.censor.mask(String(value)) !== String(value) ? MASK : value;
      }
      if (this.copies.has(value)) return this.copies.get(value);
      return depth < LIMITS.depth ? this.object(value, depth + 1) : "[Cut]";
    } catch {
      return "[Unreadable]";
    }
  }

  private object(value: object, depth: number): unknown {
    const lineage = lineageOf(value);
    const { name, builtIns } = lineage;
    if (Array.isArray(value)) return this.array(value, depth);
    if (builtIns.has("Error") || builtIns.has("DOMException")) return this.error(value, lineage, depth);
    if (builtIns.has("Map") || builtIns.has("Set")) return this.collection(value, builtIns.has("Map"), depth);
    if (builtIns.has("Date")) return new Date(Date.prototype.getTime.call(value));
    if (builtIns.has("URL")) return this.url((value as URL).href);
    if (builtIns.has("RegExp")) return this.censor.mask(RegExp.prototype.toString.call(value));
    if (builtIns.has("Node")) return this.censor.mask(describeNode(value as Node));
    if (builtIns.has("Window") || ArrayBuffer.isView(value)) return `[${name}]`;
    for (const box of [String, Number, Boolean, BigInt]) {
      if (builtIns.has(box.name)) return this.copy((box.prototype.valueOf as () => unknown).call(value), depth);
    }
    const copy = this.remember(value, standInFor(name));
    const list = [URLSearchParams, globalThis.Headers, globalThis.FormData].find(
      (kind) => kind && value instanceof kind,
    );
    if (list) {
      const pairs = [...(list.prototype as Headers).entries.call(value)];
      this.fill(copy, pairs.length, (i) => pairs[i] as [string, unknown], depth);
      return copy;
    }
    this.members(copy, value, Object.keys(value), depth);
    const state = platformStateOf(value, lineage);
    this.fill(copy, state.length, (i) => state[i] as [string, unknown], depth);
    return copy;
  }

  private remember<Copy>(value: object, copy: Copy): Copy {
    this.copies.set(value, copy);
    return copy;
  }

  /** Visits as many entries as the limits allow. Returns a mark for the rest, for which it leaves a place. */
  private each(size: number, visit: (index: number) => void): string | undefined {
    const most = size > LIMITS.entries ? LIMITS.entries - 1 : size;
    let done = 0;
    while (done < most && this.room > 0) visit(done++);
    return done < size ? `[Cut: ${size - done} more]` : undefined;
  }

  private under(key: unknown, value: unknown, depth: number): unknown {
    if (typeof key !== "string" || !this.censor.isSecret(key)) return this.copy(value, depth);
    this.room--;
    return MASK;
  }

  private fill(copy: object, size: number, entry: (index: number) => [string, unknown], depth: number): void {
    const cut = this.each(size, (i) => {
      const [key, value] = entry(i);
      const masked = this.censor.mask(key);
      define(copy, Object.hasOwn(copy, masked) ? `${masked} ${i}` : masked, this.under(key, value, depth));
    });
    if (cut) define(copy, "…", cut);
  }

  private members(copy: object, value: object, keys: string[], depth: number): void {
    this.fill(copy, keys.length, (i) => [keys[i] as string, dataOf(value, keys[i] as string)], depth);
  }

  private array(value: unknown[], depth: number): unknown[] {
    const copy = this.remember<unknown[]>(value, []);
    // A pair from `Object.entries`, or a list of headers.
    const key = value.length === 2 && dataOf(value, 0);
    const cut = this.each(value.length, (i) => copy.push(this.under(i === 1 && key, dataOf(value, i), depth)));
    if (cut) copy.push(cut);
    return copy;
  }

  private collection(value: object, isMap: boolean, depth: number): object {
    const [size, entries] = contentsOf(value, isMap);
    const copy = this.remember(value, isMap ? new Map<unknown, unknown>() : new Set<unknown>());
    const add = (key: unknown, item: () => unknown): unknown => {
      // Masking can make two keys equal.
      const free = copy.has(key) ? `${MASK} ${copy.size}` : key;
      return copy instanceof Map ? copy.set(free, item()) : copy.add(free);
    };
    const cut = this.each(size, () => {
      const [key, item] = entries.next().value as [unknown, unknown];
      add(this.copy(key, depth), () => this.under(key, item, depth));
    });
    if (cut) add(cut, () => "…");
    return copy;
  }

  private url(href: string): URL | string {
    const url = new URL(href);
    if (url.password && this.censor !== NO_CENSOR) url.password = MASK;
    // In the address they are percent-encoded, which would hide them from patterns.
    const given = [...url.searchParams];
    const masked = given.map(([key, value]) => [key, this.under(key, value, 0) as string]);
    if (masked.some(([, value], i) => value !== given[i]?.[1])) url.search = `${new URLSearchParams(masked)}`;
    const text = this.censor.mask(url.href);
    try {
      return new URL(text);
    } catch {
      return text;
    }
  }

  /** Errors keep their class, because filters and error trackers ask for it. */
  private error(value: object, { name, builtIns }: Lineage, depth: number): Error {
    const copy = this.remember(value, new Error());
    const isPlatform = builtIns.has("DOMException");
    if (!isPlatform) Object.setPrototypeOf(copy, Object.getPrototypeOf(value));
    const heading = ["stack", "name", "message"];
    for (const key of heading) {
      const text = isPlatform ? (value as DOMException)[key as "name"] : peek(value, key);
      // Deleted first, because V8's own `stack` would format itself.
      Reflect.deleteProperty(copy, key);
      const fallback = key === "name" ? name : "";
      define(copy, key, typeof text === "string" ? this.under(key, text, depth) : fallback, false);
    }
    const keys = Object.keys(value).filter((key) => !heading.includes(key));
    this.members(copy, value, keys, depth);
    for (const key of ["cause", "errors", "error", "suppressed"]) {
      if (Object.hasOwn(value, key) && !keys.includes(key)) {
        define(copy, key, this.under(key, dataOf(value, key), depth), false);
      }
    }
    return copy;
  }
}

function dataOf(holder: object, key: string | number): unknown {
  const property = Object.getOwnPropertyDescriptor(holder, key);
  return property?.get ? "[Getter]" : property?.value;
}
