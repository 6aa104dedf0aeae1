import type { Entry, Hook } from "../core/hook.js";
import { placedCallOf } from "./placed-call.js";

/** The first frames may be built-ins such as `forEach`, which have no line. */
const FRAMES_NEEDED = 4;
/** V8 starts with a heading line, which source-map hooks end with a colon. */
const LINE_NUMBER = /:\d/;

/** Makes the core's way to find a caller: the place that the call came with, or else the stack. */
export function callerFinder(hook: Hook): (entry: Entry) => string | undefined {
  return (entry) => {
    const call = placedCallOf(hook);
    return call?.entry === entry ? call.frame : findCaller(entry);
  };
}

/**
 * The stack frame that called `entry`, as the engine prints it, whatever the page has done to stack traces. Each frame
 * takes time, so it first asks for no more than the built-ins that are known to lie between, and the caller.
 */
export function findCaller(entry: Entry, builtIns = 0): string | undefined {
  const stack = takeStack(entry, "stackTraceLimit", builtIns + 1) ?? findStack(entry, FRAMES_NEEDED);
  if (!stack) return;
  const at = stack.search(LINE_NUMBER);
  const end = stack.indexOf("\n", at);
  return stack.slice(stack.lastIndexOf("\n", at) + 1, end < 0 ? undefined : end);
}

/** The stack below `entry`. An engine without a limit to set may give more frames than were asked for. */
export function findStack(entry: Entry, frames: number): string | undefined {
  // A page can switch stacks off, or give them a hook that returns anything or throws.
  return takeStack(entry, "stackTraceLimit", frames) ?? takeStack(entry, "prepareStackTrace");
}

/** Takes a stack with one of V8's options changed. */
function takeStack(entry: Entry, option: keyof ErrorConstructor, value?: number): string | undefined {
  const holder = {} as { stack: string };
  const pageValue = Error[option];
  setOption(option, value);
  try {
    Error.captureStackTrace(holder, entry);
    const { stack } = holder;
    return stack.search(LINE_NUMBER) < 0 ? undefined : stack;
  } catch {
    // A record without a call site is better than none.
  } finally {
    setOption(option, pageValue);
  }
}

function setOption(option: keyof ErrorConstructor, value: unknown): void {
  try {
    if (option in Error) (Error as unknown as Record<string, unknown>)[option] = value;
  } catch {
    // The page has locked it.
  }
}
