import { foldSigma, type Query } from "./compile.js";

const MAX_MATCHES = 200;

/** Cuts text into runs: every second one, starting with the second, is a match. */
export function splitMatches(text: string, highlights: Query["highlights"]): string[] {
  if (!highlights.length) return [text];
  // The one letter whose lower case is longer is left alone, so that offsets agree.
  const lower = text.replace(/[^İ]+/g, (run) => foldSigma(run.toLowerCase()));
  const ranges: [start: number, end: number][] = [];
  for (const wanted of highlights) {
    const limit = ranges.length + MAX_MATCHES;
    if (typeof wanted === "string") {
      for (
        let at = lower.indexOf(wanted);
        at >= 0 && ranges.length < limit;
        at = lower.indexOf(wanted, at + wanted.length)
      ) {
        ranges.push([at, at + wanted.length]);
      }
    } else {
      const matcher = wanted.matcher(lower);
      while (ranges.length < limit && matcher.find()) ranges.push([matcher.start(), matcher.end()]);
    }
  }
  const runs: string[] = [];
  let done = 0;
  for (const [start, end] of ranges.sort(([a], [b]) => a - b)) {
    if (end <= Math.max(start, done)) continue;
    if (runs.length && start <= done) runs[runs.length - 1] += text.slice(done, end);
    else runs.push(text.slice(done, start), text.slice(start, end));
    done = end;
  }
  return [...runs, text.slice(done)];
}
