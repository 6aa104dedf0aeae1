import { isRepeat, type Row } from "./row.js";

/** The records that one row of the list stands for: the stored row at `at`, and its repeats up to `count` in all. */
export function listRepeats(stored: readonly Row[], at: number, count: number): Row[] {
  const head = stored[at];
  if (!head) return [];
  const repeats = [head];
  for (let i = at + 1; repeats.length < count && i < stored.length; i++) {
    if (isRepeat(head, stored[i])) repeats.push(stored[i] as Row);
  }
  return repeats;
}
