import { outlineIterable } from "../platform.js";
import { classValue, findSymbol, type Lineage, ownValue } from "../reflect.js";
import type { MobxState } from "../untracked.js";
import { aliasOf, LATER, type Outline } from "../value.js";
import { flagOf, NO_SUCH_KEY } from "./proxies.js";

/**
 * Whether a proxy is MobX's. Listing its symbols would tell, but would subscribe if it is another library's. So we ask
 * for a key while MobX's current reaction is something that throws when touched.
 */
export function isMobxProxy(proxy: object, state: MobxState): boolean {
  if (Array.isArray(proxy)) return typeof flagOf(proxy, "spliceWithArray") === "function";
  const { proxy: tripwire, revoke } = Proxy.revocable({}, {});
  revoke();
  state.trackingDerivation = tripwire;
  try {
    Reflect.has(proxy, NO_SUCH_KEY);
    return false;
  } catch {
    return true;
  } finally {
    state.trackingDerivation = null;
  }
}

/** An observable map, set or box, or a computed value. */
export function outlineMobx(value: object, lineage: Lineage, canRead: boolean): Outline | undefined {
  if (!lineage.classes.length) return;
  const is = (kind: string): boolean => classValue(lineage, `isMobX${kind}`) === true;
  const kind = ["ObservableMap", "ObservableSet", "ObservableValue", "ComputedValue"].find(is);
  if (!kind) return;
  if (!canRead) return LATER;
  if (kind === "ObservableMap") return outlineIterable(value, kind, "map");
  if (kind === "ObservableSet") return outlineIterable(value, kind, "set");
  return aliasOf((value as { get(): unknown }).get());
}

/** For an observable object, a test of whether MobX manages a key. */
export function mobxKeysOf(value: object): ((key: string) => boolean) | undefined {
  const symbol = findSymbol(value, "mobx administration");
  if (!symbol) return;
  // The names of these tables differ between versions and builds.
  const tables = (): Map<string, { isMobXComputedValue?: boolean }>[] =>
    Object.values(ownValue(value, symbol) as object).filter((member) => typeof member?.has === "function");
  return (key) => tables().some((table) => table.has(key) && !table.get(key)?.isMobXComputedValue);
}
