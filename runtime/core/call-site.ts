import type { Entry } from "./hook.js";

/** The stack frame that called `entry`, as the engine prints it. */
export function callerOf(entry: Entry): string | undefined {
  const holder = {} as { stack: string };
  try {
    Error.captureStackTrace(holder, entry);
    // V8 starts with a heading line, which source-map hooks end with a colon.
    return (holder.stack.match(/.*:\d.*/) as string[])[0];
  } catch {
    // The page has switched stacks off, or hooked them. A record without a call site is better than none.
  }
}
