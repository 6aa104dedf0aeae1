import fc from "fast-check";
import { expect, test } from "vitest";
import { Matches } from "../../../../devtools-panel/model/records/matches.js";
import { Neighbours } from "../../../../devtools-panel/model/records/neighbours.js";
import { countRecords, listRows } from "../../../../devtools-panel/model/records/row-range.js";

/** One letter a record. Capitals match, F is in a folded group, and a bar is a marker. */
function logOf(letters) {
  const stored = [...letters].map((json, id) => ({ order: id, id, text: "", json, marker: json === "|" || undefined }));
  const folds = { hides: ({ json }) => json === "F" };
  const log = { stored, end: stored.at(-1), test: ({ json }) => json < "a", folds };
  const matches = new Matches();
  matches.scan(stored, 0, stored.length, log.test, Infinity, folds);
  const neighbours = new Neighbours();
  const around = () => neighbours.addTo(matches, 0, log);
  const draw = () => around().shown.rows.map(({ json }, i) => json + `${around().shown.counts[i]}`.replace(/^1$/, ""));
  return { log, stored, matches, neighbours, around, draw: () => draw().join(" ") };
}
const BOTH = ["before", "after"];

test("five rows show on each side, more can follow on one, and all can be put away", () => {
  const { log, stored, neighbours, around, draw } = logOf("AbcdefghXijklmnopB");
  neighbours.widen(stored[8], BOTH, log);
  expect(draw()).toBe("A d e f g h X i j k l m B");
  expect([...around().edges].map(([row, sides]) => `${row.json} ${sides}`)).toEqual(["d before", "m after"]);
  neighbours.widen(stored[3], ["before"], log);
  expect(draw()).toBe("A b c d e f g h X i j k l m B");
  expect([around().count, around().edges.size]).toEqual([12, 1]);
  expect(neighbours.putAway(stored[10], log)).toBe(stored[8]);
  expect(draw()).toBe("A X B");
});

test("neighbours split a run of repeats that spans them, and their own repeats count as one row", () => {
  const { log, stored, neighbours, draw } = logOf("aaaaaaabXXcXdefgXX");
  expect(draw()).toBe("X5");
  neighbours.widen(stored[8], BOTH, log);
  expect(draw()).toBe("a7 b X2 c X d e f X2");
});

test("a folded group stays folded among neighbours", () => {
  const { log, stored, neighbours, draw } = logOf("aXGFFb");
  neighbours.widen(stored[1], BOTH, log);
  expect(draw()).toBe("a X G b");
});

test("a paused list gets no neighbours from after the pause", () => {
  const { log, stored, neighbours, draw } = logOf("aXbcd");
  log.end = stored[2];
  neighbours.widen(stored[1], BOTH, log);
  expect(draw()).toBe("a X b");
});

test("every match is on show once and in order, every other row is marked, and the view is untouched", () => {
  const letters = fc.array(fc.constantFrom(..."AAABaaabc|"), { minLength: 1, maxLength: 120, size: "max" });
  const property = fc.property(letters, fc.array(fc.nat(), { maxLength: 4 }), (letters, picks) => {
    const { log, stored, matches, neighbours, around } = logOf(letters);
    const before = structuredClone(matches);
    for (const pick of picks) {
      const { rows } = around().shown;
      if (rows.length) neighbours.widen(rows[pick % rows.length], BOTH, log);
    }
    const { shown, extra, count } = around();
    const span = { first: 0, end: shown.rows.length };
    const listed = listRows(span, shown, stored);
    const passes = (row) => row.marker || log.test(row);
    expect(listed.filter(passes)).toEqual(stored.filter(passes));
    expect(listed.map(({ id }) => id)).toEqual([...new Set(listed.map(({ id }) => id))].sort((a, b) => a - b));
    expect([...extra]).toEqual(shown.rows.filter((row) => !passes(row)));
    expect(count).toBe(listed.filter((row) => !passes(row)).length);
    expect(countRecords(span, shown)).toBe(listed.filter((row) => !row.marker).length);
    expect({ ...matches }).toEqual(before);
  });
  fc.assert(property, { seed: 14, numRuns: 400 });
});
