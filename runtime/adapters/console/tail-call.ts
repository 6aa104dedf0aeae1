import type { Entry } from "../../core/hook.js";

/** A bound function to run in place of the caller's call, or nothing. */
export type Tail = (() => void) | undefined;

/** How many frames of built-ins lie between `entry` and its caller. */
export const BUILT_IN_FRAMES = 1;

/**
 * Makes a function that asks `decide` what to run, then runs it with no frame of ours on the stack. The Console labels
 * a message with the innermost script frame, so a plain wrapper would put its own line on every message, wherever
 * there is no source map to ignore it by.
 *
 * JavaScript has no tail calls, so built-ins do the calling: the proxy turns a call into `reduce` over two slots. The
 * first visit decides, and makes the answer the getter of the second slot, which `reduce` then reads.
 */
export function withTailCall(decide: (args: unknown[], entry: Entry) => Tail): (...args: unknown[]) => void {
  const slots = Object.defineProperties(() => {}, { length: { value: 2 }, 0: { value: 0 } });
  let getter: Tail;
  const visit = (args: unknown[], _value: unknown, slot: number): void => {
    // The second visit lets go of the arguments.
    const get = slot ? undefined : decide(args, visit);
    // Defining is slow, and a muted call has nothing to define.
    if (get !== getter) Object.defineProperty(slots, 1, { configurable: true, get });
    getter = get;
  };
  // The trap gets (slots, visit, args), and so runs reduce.call(slots, visit, args).
  return new Proxy(slots, { apply: Function.prototype.call.bind(Array.prototype.reduce) }).bind(visit);
}
