// Bundlers take this for `clock.ts` in a browser, which needs none of its care for Next.js. See `./package.json`.

export function now(): number {
  return Date.now();
}

export function allowingDateNow<Result>(stamp: () => Result): Result {
  return stamp();
}
