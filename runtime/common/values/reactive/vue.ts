// Vue 3 keeps a plain object behind each proxy, and reading that subscribes to nothing.

import { type Lineage, ownValue, peek } from "../reflect.js";
import { addMember, aliasOf, GETTER, LATER, type Outline, objectOf } from "../value.js";
import { flagOf } from "./proxies.js";

type Members = Record<string, unknown>;

/** A read-only proxy can wrap a reactive one. */
const MAX_WRAPPERS = 4;

function rawOf<Value>(value: Value): Value {
  for (let count = 0; count < MAX_WRAPPERS && isVueProxy(value); count++) value = flagOf(value, "__v_raw") as Value;
  return value;
}

/** A catch-all proxy answers any key, but hardly with a boolean. */
function isVueProxy(value: unknown): value is object {
  return typeof value === "object" && !!value && typeof flagOf(value, "__v_isReactive") === "boolean";
}

/** A component's `attrs` and `slots` subscribe on any read of a key, even of Vue's own flags. Descriptors are safe. */
export function isComponentInput({ name, classes }: Lineage): boolean {
  return !name && classes.length === 1 && !Reflect.ownKeys(classes[0] as object).length;
}

export function outlineVueProxy(value: object): Outline | undefined {
  if (!isVueProxy(value)) return;
  const raw: object | undefined = rawOf(value);
  // An object that only inherits from a proxy has nothing behind it.
  return raw && (outlineStore(raw) ?? aliasOf(raw));
}

/** A ref or a component. Their own properties tell them, so no other library's `get` trap is disturbed. */
export function outlineVueObject(value: object, isUntracked: boolean): Outline | undefined {
  if (ownValue(value, "__v_isRef") === true) return outlineRef(value, isUntracked);
  if (ownValue(value, "_isVue") === true) return isUntracked ? outlineVue2Component(value) : LATER;
  if (Object.hasOwn(value, "_") || Object.hasOwn(value, "__v_skip")) return outlineComponent(value);
}

function outlineRef(ref: object, isUntracked: boolean): Outline {
  if (Object.hasOwn(ref, "_rawValue")) return aliasOf(ownValue(ref, "_rawValue"));
  // One from `toRef` reads a property of another object.
  const source = ownValue(ref, "_object");
  const property = isVueProxy(source) ? ownValue(rawOf(source), ownValue(ref, "_key") as string) : GETTER;
  if (property !== GETTER && property !== undefined) return aliasOf(property);
  return isUntracked ? aliasOf((ref as Members).value) : LATER;
}

/** A Pinia store is shown as its id and state. Its getters are the app's code, and do not run. */
function outlineStore(store: object): Outline | undefined {
  const id = ownValue(store, "$id");
  const pinia = ownValue(store, "_p") as { state?: object } | undefined;
  if (typeof id !== "string" || !pinia?.state) return;
  const states = ownValue(pinia.state, "_rawValue") as Members | undefined;
  const state = rawOf(states?.[id] ?? {}) as object;
  const outline = objectOf("Store", ["$id"], () => id);
  for (const key of Object.keys(state)) addMember(outline, key, ownValue(state, key));
  for (const key of Object.keys(store)) {
    if (!/^[$_]/.test(key) && isComputed(ownValue(store, key))) addMember(outline, key, GETTER);
  }
  return outline;
}

function isComputed(value: unknown): boolean {
  return typeof value === "object" && !!value && Object.hasOwn(value, "__v_isRef") && Object.hasOwn(value, "effect");
}

/** A component is shown as its props and state. Vue warns if its keys are listed. */
function outlineComponent(value: object): Outline | undefined {
  const instance = (flagOf(value, "__v_skip") && flagOf(value, "$")) as Members | undefined;
  if (!instance?.vnode || !instance.type) return;
  return componentOf(instance.type, [instance.props, instance.setupState, instance.data].map(rawOf), (holder, key) => {
    const member = ownValue(holder, key);
    return isComputed(member) ? GETTER : member;
  });
}

function outlineVue2Component(value: object): Outline {
  const { $options, _props, _data } = value as Members;
  return componentOf($options ?? {}, [_props, _data], (holder, key) => (holder as Members)[key]);
}

function componentOf(options: object, parts: unknown[], read: (holder: object, key: string) => unknown): Outline {
  const name = peek(options, "name") ?? peek(options, "__name");
  const outline = objectOf(typeof name === "string" && name ? name : "Component", [], () => undefined);
  for (const part of parts as (object | undefined)[]) {
    for (const key of Object.keys(part ?? {})) {
      const member = read(part as object, key);
      if (typeof member !== "function") addMember(outline, key, member);
    }
  }
  return outline;
}
