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

/** `this.#count.value` in Vue and Preact, and `get(this.#count)` as Svelte compiles it. */
const SIGNAL_READ = /this\.[#\w$.]+\.value\b|\bget\(this\.#/;

/** Whether a method looks as if it reads a signal that the object keeps out of sight. */
export function readsSignal(method: unknown): boolean {
  return typeof method === "function" && SIGNAL_READ.test(Function.prototype.toString.call(method));
}
