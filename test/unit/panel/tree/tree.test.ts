import { expect, test } from "vitest";
import { Activity } from "../../../../devtools-panel/model/origin/activity.js";
import { Origin } from "../../../../devtools-panel/model/origin/origin.js";
import { removeRule, setRule } from "../../../../devtools-panel/model/saved/edits.js";
import { listTreeRows } from "../../../../devtools-panel/model/tree/tree-rows.js";

function originWith(names) {
  const origin = new Origin("http://shop.test");
  for (const name of names) origin.tree.countRecord(origin.tree.see(name));
  origin.tree.commit(0);
  return origin;
}

const list = (origin, search = "", byNoise = false) =>
  listTreeRows(origin, search, byNoise).map(({ entry }) => entry.name);

test("loggers are in natural order, or the noisiest subtree first", () => {
  const origin = originWith(["a10", "a2", "b.x", "b.y"]);
  expect(list(origin)).toEqual(["", "a2", "a10", "b", "b.x", "b.y"]);
  expect(list(origin, "", true)).toEqual(["", "b", "b.x", "b.y", "a2", "a10"]);
});

test("a large tree starts collapsed, and a search looks inside it", () => {
  const origin = originWith(Array.from({ length: 400 }, (_, i) => `big.n${i}`));
  expect(list(origin)).toEqual(["", "big"]);
  expect(list(origin, " N399 ")).toEqual(["", "big", "big.n399"]);
});

test("a logger that has not loaded is listed for as long as it has a rule", () => {
  const origin = originWith(["shop"]);
  origin.edit(setRule("lazy.page", { level: "debug" }));
  expect(list(origin)).toEqual(["", "lazy", "lazy.page", "shop"]);
  origin.edit(removeRule("lazy.page"));
  expect(list(origin)).toEqual(["", "shop"]);
});

test("activity moves left as time passes", () => {
  const activity = new Activity();
  activity.add(100_000, 3);
  activity.add(104_000, 1);
  expect(activity.read(106_000).slice(-4)).toEqual([3, 0, 1, 0]);
  expect(activity.read(200_000).filter(Boolean)).toEqual([]);
});
