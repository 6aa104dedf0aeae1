import { normaliseName } from "../common/rules/names.js";
import { fail } from "../core/checks.js";
import type { LoggerNode } from "../core/hook.js";
import { getNode } from "../core/tree.js";

/** Throws unless the value has these methods. The message shows only its kind, since a library prints for pages. */
export function expectMethods(value: unknown, methods: string[], expected: string): void {
  if (methods.every((name) => typeof (value as Record<string, unknown> | undefined)?.[name] === "function")) return;
  const kind = typeof value;
  const isOpaque = value && (kind === "function" || kind === "object");
  fail(isOpaque ? { toString: () => `this ${kind}` } : value, expected);
}

/** The node for a library's logger: `orm:query` is `orm.query`. A nameless one goes by `fallback`, never the root. */
export function libraryNode(name: string, fallback: string): LoggerNode {
  return getNode(normaliseName(name.replaceAll(":", ".")) || fallback);
}

/** Puts things back as they were. Calling it again does nothing. */
export type Undo = () => void;

/** On `globalThis`, so that other copies of the package see what this one has adopted. */
export const ADOPTED: unique symbol = Symbol.for("loggrove.adopted");

/** Whether more than one caller has asked for what this undoes. */
export function isShared(undo: Undo): boolean {
  return "isShared" in undo;
}

/** Runs `install` unless the target is adopted already. Every caller gets the same way to undo it. */
export function adoptOnce(target: object, install: () => Undo): Undo {
  const shared = globalThis as { [ADOPTED]?: WeakMap<object, Undo> };
  shared[ADOPTED] ??= new WeakMap();
  const adopted = shared[ADOPTED];
  const known = adopted.get(target);
  if (known) return Object.assign(known, { isShared: true });

  const uninstall = install();
  const undo = (): void => {
    if (adopted.get(target) !== undo) return;
    adopted.delete(target);
    uninstall();
  };
  adopted.set(target, undo);
  return undo;
}

/** Keeps an adoption for good. From now on, no caller's way to undo it does anything. */
export function keepAdopted(target: object): void {
  const adopted = (globalThis as { [ADOPTED]?: WeakMap<object, Undo> })[ADOPTED];
  if (adopted?.has(target)) adopted.set(target, () => {});
}

/** Sets a member. Undoing leaves it alone if someone has replaced it since, so the stand-in must then step aside. */
export function replace<Target, Key extends keyof Target>(target: Target, key: Key, standIn: Target[Key]): Undo {
  const original = target[key];
  target[key] = standIn;
  return () => {
    if (target[key] === standIn) target[key] = original;
  };
}
