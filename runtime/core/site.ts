import { parseFrame, pathOfUrl } from "../common/stack-frame.js";
import type { Entry } from "./hook.js";
import type { Site } from "./types.js";

/** The stack frame that called `entry`, as the engine prints it. */
export function callerOf(entry: Entry): string | undefined {
  const pageHook: unknown = Error.prepareStackTrace;
  let frame = firstFrame(entry);
  if (!frame && pageHook) {
    // The page's hook may give anything, or throw. `Reflect.set` does not throw if the page has locked it.
    Reflect.set(Error, "prepareStackTrace", undefined);
    frame = firstFrame(entry);
    Reflect.set(Error, "prepareStackTrace", pageHook);
  }
  return frame;
}

function firstFrame(entry: Entry): string | undefined {
  const holder: { stack?: string } = {};
  try {
    Error.captureStackTrace(holder, entry);
    // V8 starts with a heading line, which source-map hooks end with a colon.
    return holder.stack?.match(/.*:\d.*/)?.[0];
  } catch {
    // A record without a call site is better than none.
  }
}

/** Whether a frame is at a muted site. It only compares, since a damaged mirror can hold anything. */
export function isAtSite(text: string, site: Site): boolean {
  const frame = parseFrame(text);
  if (!frame || pathOfUrl(frame.url) !== site.file) return false;
  if (!site.line) return site.function === frame.function;
  return site.line === frame.line && (!site.column || site.column === frame.column);
}
