import { classValue, findSymbol, type Lineage, ownValue } from "../reflect.js";
import { aliasOf, LATER, type Outline } from "../value.js";

export function outlinePreactSignal(value: object, lineage: Lineage): Outline | undefined {
  if (classValue(lineage, "brand") !== Symbol.for("preact-signals")) return;
  return aliasOf((value as { peek(): unknown }).peek());
}

/** Angular's signals are functions. */
export function outlineAngularSignal(signal: object, isUntracked: boolean): Outline | undefined {
  const symbol = findSymbol(signal, "SIGNAL");
  const node = symbol && ownValue(signal, symbol);
  if (typeof node !== "object" || !node) return;
  // A computed signal's stored value may be out of date.
  if (!("computation" in node)) return aliasOf((node as { value?: unknown }).value);
  return isUntracked ? aliasOf((signal as () => unknown)()) : LATER;
}
