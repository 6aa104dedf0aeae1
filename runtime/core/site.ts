import type { Entry } from "./hook.js";
import type { Site } from "./types.js";

/** The stack frame that called `entry`, as the engine prints it. */
export function callerOf(entry: Entry): string | undefined {
  const holder: { stack?: string } = {};
  Error.captureStackTrace?.(holder, entry);
  // V8 starts with a heading line, which source-map hooks end with a colon.
  return holder.stack?.match(/.*:\d.*/)?.[0];
}

/** Whether a frame is at a muted site. It only compares, since a damaged mirror can hold anything. */
export function isAtSite(frame: string, site: Site): boolean {
  const [head, line, column] = frame.split(/:(\d+):(\d+)\)?$/) as [string, string, string];
  // Without what V8 or Firefox puts before the URL, the origin, and the query, which dev servers change on every edit.
  return (
    head.replace(/^(.*? \(| *at (async )?|.*?@)(https?:\/\/[^/]*)?|\?.*/g, "") === site.file &&
    (site.line ? site.line === +line && (!site.column || site.column === +column) : site.function === functionOf(frame))
  );
}

/** The function's own name, from `at async Cart.total [as sum] (url)` in V8 or `async*outer/total@url` in Firefox. */
export function functionOf(frame: string): string | undefined {
  return /([^ .*/]*)( \[as | \(|@[\w-]+:)/.exec(frame)?.[1];
}
