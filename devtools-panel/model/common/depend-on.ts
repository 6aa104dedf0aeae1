import type { ReadonlySignal } from "@preact/signals";

/**
 * Makes the component, computed value or effect that is running run again when one of these changes. It is for state
 * that is too large to copy, and so is changed in place beside a signal that counts its changes.
 */
export function dependOn(...signals: ReadonlySignal<unknown>[]): void {
  // Reading a signal subscribes to it.
  for (const signal of signals) signal.value;
}
