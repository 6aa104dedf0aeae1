import type { Entry } from "../core/hook.js";

/** The first frames may be built-ins such as `forEach`, which have no line. */
const FRAMES_NEEDED = 4;

/** The stack frame that called `entry`, as the engine prints it, whatever the page has done to stack traces. */
export function findCaller(entry: Entry): string | undefined {
  // A page can switch stacks off, or give them a hook that returns anything or throws.
  return firstFrame(entry, "stackTraceLimit", FRAMES_NEEDED) ?? firstFrame(entry, "prepareStackTrace");
}

/** Takes a stack with one of V8's options changed. `Reflect.set` does not throw if the page has locked it. */
function firstFrame(entry: Entry, option: keyof ErrorConstructor, value?: number): string | undefined {
  const holder = {} as { stack: string };
  const pageValue = Error[option];
  if (option in Error) Reflect.set(Error, option, value);
  try {
    Error.captureStackTrace(holder, entry);
    // V8 starts with a heading line, which source-map hooks end with a colon.
    return holder.stack.match(/.*:\d.*/)?.[0];
  } catch {
    // A record without a call site is better than none.
  } finally {
    if (option in Error) Reflect.set(Error, option, pageValue);
  }
}
