import { type CodePolicy, outlineOrdinary } from "./outline.js";
import { hasSvelteFields, runStateGetters, stateGettersOf } from "./reactive/accessors.js";
import { outlineMobx } from "./reactive/mobx.js";
import { mayBeReactive, outlineReactive, type Tracking } from "./reactive/outline-reactive.js";
import { isReactivePage, noteReactiveState } from "./reactive/page.js";
import { readsSignal } from "./reactive/signals.js";
import { lineageOf, ownValue, peek } from "./reflect.js";
import { MAX_DEPTH } from "./types.js";
import {
  type Alias,
  type Container,
  CUT,
  GETTER,
  isPrimitive,
  LATER,
  MAX_ALIASES,
  type Outline,
  objectOf,
  UNREADABLE,
  type Value,
  withSource,
} from "./value.js";

/** More than a snapshot has room for. */
const MAX_VALUES = 50_000;

/** What the walkers of one record share. */
export interface Walk extends Tracking {
  /** The window or worker that made the record. */
  global: object;
  /** Whether `toJSON` and an error's getter may run. */
  runsCode: boolean;
  /** Whether the record was logged by code that another reading ran. Then nothing may wait. */
  isNested: boolean;
  isForCopy: boolean;
  /** Whether the app's own code would subscribe if it read these values now. */
  isReactive: boolean;
  /** The reads that wait for a microtask. */
  waiting: (() => void)[];
  /** Whether each value that was read from an object is to have that as its `source`. */
  keepsSources: boolean;
}

/** Reads live values into inert ones, within the limits. It never throws. */
export class Walker {
  private room = MAX_VALUES;
  private readonly seen = new Map<object, { value: Value; depth: number }>();

  constructor(private readonly walk: Walk) {}

  read(live: unknown, depth: number, aliases = 0): Value {
    this.room--;
    if (isPrimitive(live) || live === GETTER || live === UNREADABLE || live === CUT) return live as Value;
    const known = this.seen.get(live as object);
    // One that was met further down may have been cut shorter.
    if (known && known.depth <= depth) return known.value;
    if (this.room < 0 || (depth >= MAX_DEPTH && typeof live === "object")) return CUT;
    return this.readObject(live as object, depth, aliases);
  }

  /** Stands in for what `read` will give in a microtask. */
  later(read: () => Value): Alias {
    const alias: Alias = { kind: "alias", value: UNREADABLE };
    this.walk.waiting.push(() => {
      alias.value = read();
    });
    return alias;
  }

  /** Replaces a container's live children, as far as there is room. */
  fill(container: Container<unknown>, depth: number): Container {
    const { kind, keys, items } = container;
    let done = 0;
    for (; done < items.length && this.room > 0; done++) {
      if (kind === "map") keys[done] = this.read(keys[done], depth + 1);
      items[done] = this.read(items[done], depth + 1);
    }
    if (done < items.length) {
      items.length = done;
      keys.length = Math.min(done, keys.length);
    }
    return container as Container;
  }

  private readObject(live: object, depth: number, aliases: number): Value {
    let outline: Outline;
    try {
      outline = this.outline(live, false);
    } catch {
      outline = UNREADABLE;
    }
    if (outline === LATER && this.walk.isNested) outline = UNREADABLE;
    const read = outline === LATER ? this.later(() => this.readObject(live, depth, aliases)) : (outline as Value);
    const value = this.walk.keepsSources ? withSource(read, live) : read;
    // Before its children, which may lead back to it.
    this.seen.set(live, { value, depth });
    if ("items" in outline) this.fill(outline, depth);
    if ("omitted" in outline && outline.omitted) this.fill(outline.omitted, depth);
    if (outline.kind !== "alias") return value;
    outline.value = aliases < MAX_ALIASES ? this.read(outline.value, depth, aliases + 1) : CUT;
    return isPrimitive(outline.value) ? outline.value : value;
  }

  private outline(live: object, isJsonResult: boolean): Outline {
    const { walk } = this;
    const lineage = lineageOf(live);
    const reactive = outlineReactive(live, lineage, walk);
    if (reactive) return this.noted(reactive);
    walk.isReactive ||= mayBeReactive(lineage) && isReactivePage(walk.global);
    if (typeof live === "function") return { kind: "function", text: String(peek(live, "name") ?? "") };
    const canReadMobx = walk.isUntracked || !!walk.mobx;
    const observable = outlineMobx(live, lineage, canReadMobx);
    if (observable) return canReadMobx ? observable : this.noted(observable);

    const outline = outlineOrdinary(live, lineage, this.codePolicy, isJsonResult);
    if (outline.kind === "json")
      return this.withOmitted(renamed(this.outline(outline.value, true), outline.name), live);
    if (outline.kind === "instance" && !isJsonResult) return this.withOmitted(outline, live);
    if (outline.kind !== "object" && outline.kind !== "array") return outline;
    const getters = stateGettersOf(live, lineage, outline);
    if (!getters) return outline;
    if (!(getters.library === "mobx" ? canReadMobx : walk.isUntracked)) return this.noted(LATER);
    runStateGetters(live, outline, getters);
    return outline;
  }

  /** Adds an object's own members to what its `toJSON` gave, since a handler or a filter may ask a copy for them. */
  private withOmitted(json: Outline, live: object): Outline {
    if (!this.walk.isForCopy || (json.kind !== "object" && json.kind !== "instance")) return json;
    const shown: unknown[] = "keys" in json ? json.keys : [];
    const keys = Object.keys(live).filter((key) => key !== "toJSON" && !shown.includes(key));
    return { ...json, omitted: objectOf("", keys, (key) => ownValue(live, key)) as Container };
  }

  private noted(reactive: Outline): Outline {
    this.walk.isReactive = true;
    noteReactiveState(this.walk.global);
    return reactive;
  }

  /** The app's code may read reactive state, which only the library's own `untrack` could hide from an effect. */
  private readonly codePolicy: CodePolicy = (live) => {
    const { runsCode, isUntracked, global } = this.walk;
    const isOwner = !isUntracked && this.holdsReactive(live);
    if (isOwner) this.noted(LATER);
    if (!runsCode) return "never";
    return isOwner || (!isUntracked && isReactivePage(global)) ? "later" : "now";
  };

  private holdsReactive(live: object): boolean {
    if (hasSvelteFields(lineageOf(live)) || readsSignal(peek(live, "toJSON"))) return true;
    return Object.keys(live).some((key) => {
      const member = ownValue(live, key);
      return !isPrimitive(member) && !!outlineReactive(member as object, lineageOf(member as object), this.walk);
    });
  }
}

function renamed(outline: Outline, name: string): Outline {
  return name && "items" in outline && !outline.error ? { ...outline, name } : outline;
}
