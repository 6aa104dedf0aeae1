import type { Query } from "../../model/query/compile.js";
import { splitMatches } from "../../model/query/highlight.js";
import { findAddresses } from "./addresses.js";
import type { Run } from "./runs.js";

/** A part of a run that lies wholly inside or outside each match and each address. */
export interface Segment extends Run {
  isMatch: boolean;
}

/** One address, or the text between two. */
export interface Stretch {
  address: string | undefined;
  segments: Segment[];
}

/** Matches and addresses are sought in the whole text, since either may span several colours or arguments. */
export function segmentsOf(runs: Run[], highlights: Query["highlights"], withAddresses: boolean): Stretch[] {
  const whole = runs.map(({ text }) => text).join("");
  // Both lists have where each stretch ends, and every second stretch is a match, or an address.
  let length = 0;
  const matchEnds = splitMatches(whole, highlights).map((text) => (length += text.length));
  const addressEnds = [...(withAddresses ? findAddresses(whole).flat() : []), whole.length];
  const stretches = addressEnds.map(
    (end, i): Stretch => ({ address: i % 2 ? whole.slice(addressEnds[i - 1], end) : undefined, segments: [] }),
  );
  // A browser breaks no line at a carriage return.
  const shown = whole.replace(/\r(?!\n)/g, "\n");

  let [at, match, stretch] = [0, 0, 0];
  for (const run of runs) {
    for (const runEnd = at + run.text.length; at < runEnd; ) {
      while ((matchEnds[match] as number) <= at) match++;
      while ((addressEnds[stretch] as number) <= at) stretch++;
      const end = Math.min(runEnd, matchEnds[match] as number, addressEnds[stretch] as number);
      stretches[stretch]?.segments.push({ ...run, text: shown.slice(at, end), isMatch: match % 2 === 1 });
      at = end;
    }
  }
  return stretches;
}
