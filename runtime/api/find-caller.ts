import type { Entry, Hook } from "../core/hook.js";
import { placedCallOf } from "./placed-call.js";

/** The first frames may be built-ins such as `forEach`, which have no line. */
const FRAMES_NEEDED = 4;
/** V8 starts with a heading line, which source-map hooks end with a colon. */
const FRAME = /.*:\d.*/;

/** Makes the core's way to find a caller: the place that the call came with, or else the stack. */
export function callerFinder(hook: Hook): (entry: Entry) => string | undefined {
  return (entry) => {
    const call = placedCallOf(hook);
    return call?.entry === entry ? call.frame : findCaller(entry);
  };
}

/** The stack frame that called `entry`, as the engine prints it, whatever the page has done to stack traces. */
export function findCaller(entry: Entry): string | undefined {
  return findStack(entry, FRAMES_NEEDED)?.match(FRAME)?.[0];
}

/** The stack below `entry`. An engine without a limit to set may give more frames than were asked for. */
export function findStack(entry: Entry, frames: number): string | undefined {
  // A page can switch stacks off, or give them a hook that returns anything or throws.
  return takeStack(entry, "stackTraceLimit", frames) ?? takeStack(entry, "prepareStackTrace");
}

/** Takes a stack with one of V8's options changed. `Reflect.set` does not throw if the page has locked it. */
function takeStack(entry: Entry, option: keyof ErrorConstructor, value?: number): string | undefined {
  const holder = {} as { stack: string };
  const pageValue = Error[option];
  if (option in Error) Reflect.set(Error, option, value);
  try {
    Error.captureStackTrace(holder, entry);
    return holder.stack.search(/:\d/) < 0 ? undefined : holder.stack;
  } catch {
    // A record without a call site is better than none.
  } finally {
    if (option in Error) Reflect.set(Error, option, pageValue);
  }
}
