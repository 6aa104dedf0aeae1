/**
 * A Next.js server puts a bound function in place of `Date.now`. With `cacheComponents`, a call to it, or a bare
 * `new Date()`, fails the build of the page that is being prerendered.
 */
const nextJsNow = Date.now.name === "bound now" && Date.now;

/**
 * `Date.now()`, fake timers included, for code that may run while a server renders. A new file is stamped by the
 * system's clock, which `performance.now()` falls behind while the machine sleeps.
 */
export function now(): number {
  return Date.now === nextJsNow ? new File([], "").lastModified : Date.now();
}
