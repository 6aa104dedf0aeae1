/**
 * A Next.js server puts a bound function in place of `Date.now`. With `cacheComponents`, a call to it, or a bare
 * `new Date()`, fails the build of the page that is being prerendered.
 */
const nextJsNow = Date.now.name === "bound now" && Date.now;

/** A new file is stamped by the system's clock, which `performance.now()` falls behind while the machine sleeps. */
function systemNow(): number {
  return new File([], "").lastModified;
}

/** `Date.now()`, fake timers included, for code that may run while a server renders. */
export function now(): number {
  return Date.now === nextJsNow ? systemNow() : Date.now();
}

/** Lets a library that stamps records itself call `Date.now()` while a server renders. */
export function allowingDateNow<Result>(stamp: () => Result): Result {
  if (Date.now !== nextJsNow) return stamp();
  Date.now = systemNow;
  try {
    return stamp();
  } finally {
    Date.now = nextJsNow;
  }
}
