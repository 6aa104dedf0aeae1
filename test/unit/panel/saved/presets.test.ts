import { expect, test } from "vitest";
import { Origin } from "../../../../devtools-panel/model/origin/origin.js";
import {
  addPresets,
  checkPresetName,
  deletePreset,
  renamePreset,
  savePreset,
} from "../../../../devtools-panel/model/origin/presets.js";
import { setRule } from "../../../../devtools-panel/model/saved/edits.js";

const preset = (name, query = "") => ({ name, query, settings: { version: 1 } });
const dataOf = (origin) => origin.saved.value.value;

test("an added preset replaces nothing, and is not added twice", async () => {
  const origin = new Origin("");
  const long = "x".repeat(100);
  await addPresets(origin, [preset("a"), preset(long)]);
  const added = [preset("a"), preset("a", "other"), preset(long, "other")];
  expect(await addPresets(origin, added)).toEqual(["a (2)", `${"x".repeat(96)} (2)`]);
  expect(await addPresets(origin, added)).toEqual([]);
});

test("saving over a preset and deleting one can be undone", async () => {
  const origin = new Origin("");
  await addPresets(origin, [preset("a"), preset("b"), preset("c")]);
  savePreset(origin, "b");
  const before = dataOf(origin);
  deletePreset(origin, "b")();
  expect(dataOf(origin)).toEqual(before);
  origin.edit(setRule("shop", { muted: true }));
  const undo = savePreset(origin, "b");
  expect(dataOf(origin).presets[1].settings).toEqual({ version: 1, loggers: { shop: { muted: true } } });
  undo();
  expect(dataOf(origin).presets).toEqual(before.presets);
});

test("a renamed preset stays the active one, and takes no other's name", () => {
  const origin = new Origin("");
  for (const name of ["a", "b"]) savePreset(origin, name);
  renamePreset(origin, "b", "a");
  renamePreset(origin, "b", "c");
  const data = dataOf(origin);
  expect([data.presets.map(({ name }) => name), data.activePreset]).toEqual([["a", "c"], "c"]);
  expect(checkPresetName(data, "c", "c")).toBeUndefined();
});

test("a name must be given, short and free", () => {
  const problems = ["", "x".repeat(101), "a", "b"].map((name) => checkPresetName({ presets: [preset("a")] }, name));
  expect(problems).toEqual([
    "Give the preset a name.",
    "A name has at most 100 characters.",
    "There is already a preset “a”.",
    undefined,
  ]);
});
