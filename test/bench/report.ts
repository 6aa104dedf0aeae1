export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

function format(value: number): string {
  return value.toLocaleString("en", value < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 });
}

export function print(label: string, value: number, unit = "", remark = ""): void {
  console.log(`  ${label.padEnd(52)}${format(value).padStart(10)} ${unit.padEnd(7)}${remark}`.trimEnd());
}

/** Prints a figure beside its target. A miss is a result, so it does not fail the run. */
export function atMost(label: string, value: number, limit: number, unit = ""): void {
  print(label, value, unit, `at most ${format(limit)}: ${value <= limit ? "met" : "MISSED"}`);
}

/** Measures each contender in turn, round after round, so that a slow spell hits all alike. Gives the medians. */
export async function interleave(
  rounds: number,
  names: string[],
  measure: (name: string) => Promise<Record<string, number>>,
): Promise<Record<string, Record<string, number>>> {
  const samples = new Map(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) for (const name of names) samples.get(name).push(await measure(name));
  const medians = (list) => Object.keys(list[0]).map((key) => [key, median(list.map((sample) => sample[key]))]);
  return Object.fromEntries([...samples].map(([name, list]) => [name, Object.fromEntries(medians(list))]));
}
