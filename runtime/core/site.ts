import type { Entry } from "./hook.js";
import type { Site } from "./types.js";

/** The stack frame that called `entry`, as the engine prints it. */
export function callerOf(entry: Entry): string | undefined {
  const holder: { stack?: string } = {};
  Error.captureStackTrace?.(holder, entry);
  // V8 starts with a heading line, which source-map hooks end with a colon.
  return holder.stack?.split("\n").find((line) => /:\d/.test(line));
}

/** Whether a frame is at a muted site. The query is ignored, because dev servers change it on every edit. */
export function isAtSite(frame: string, site: Site): boolean {
  try {
    const place = site.line ? `${site.line}:${site.column ?? ""}` : "";
    return (
      frame.replace(/\?[^:]*/, "").includes(`${site.file}:${place}`) && (!!place || functionOf(frame) === site.function)
    );
  } catch {
    // A damaged mirror can hold objects that do not turn into text.
    return false;
  }
}

/** The function's own name, from `at Cart.total (url)` in V8 or `total@url` elsewhere. */
export function functionOf(frame: string): string | undefined {
  return /([^\s.]*)( \(|@[\w-]+:)/.exec(frame)?.[1];
}
