/**
 * A Next.js server puts a bound function in place of `Date.now`. With `cacheComponents`, a call to it, or a bare
 * `new Date()`, fails the build of the page that is being prerendered.
 */
const nextJsNow = Date.now.name === "bound now" && Date.now;

/** `Date.now()`, fake timers included, for code that may run while a server renders. */
export function now(): number {
  // A new file is stamped by the system's clock, which `performance.now()` falls behind while the machine sleeps.
  return Date.now === nextJsNow ? new File([], "").lastModified : Date.now();
}

/** Lets a library that stamps records itself call `Date.now()` while a server renders. */
export function allowingDateNow<Result>(stamp: () => Result): Result {
  if (Date.now !== nextJsNow) return stamp();
  const time = now();
  Date.now = () => time;
  try {
    return stamp();
  } finally {
    Date.now = nextJsNow;
  }
}
