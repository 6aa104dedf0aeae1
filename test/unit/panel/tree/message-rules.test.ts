import { expect, test } from "vitest";
import { Origin } from "../../../../devtools-panel/model/origin/origin.js";
import { addMessageRule } from "../../../../devtools-panel/model/saved/edits.js";
import {
  checkLogger,
  checkRoom,
  checkShape,
  keepingLevel,
} from "../../../../devtools-panel/model/tree/message-rules.js";

const tick = (level, text = "tick *") => ({ logger: "shop", text, level });

test("muting a shape again never lowers its level", () => {
  const origin = new Origin("");
  origin.edit(addMessageRule(tick("info")));
  const rules = [tick("debug"), tick("warn"), tick("debug", "tock *")];
  expect(rules.map((rule) => keepingLevel(origin, rule).level)).toEqual(["info", "warn", "debug"]);
});

test("at the limit, a rule can still take the place of its namesake", () => {
  const origin = new Origin("");
  origin.edit((settings) => ({ ...settings, messages: Array.from({ length: 1000 }, (_, i) => tick("info", `${i}`)) }));
  expect(checkRoom(origin, tick("warn", "7"))).toBeUndefined();
  expect(checkRoom(origin, tick("warn"))).toContain("limit of 1,000");
});

test("what settings would not keep is refused", () => {
  const shapes = ["", "* *", "x".repeat(1001), "x".repeat(1000), "\\*"];
  expect(shapes.map((shape) => !!checkShape(shape))).toEqual([true, true, true, false, false]);
  expect(["a*", "a", ""].map((name) => !!checkLogger(name))).toEqual([true, false, false]);
});
