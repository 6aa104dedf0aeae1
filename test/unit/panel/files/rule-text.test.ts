import { expect, test } from "vitest";
import { parseRuleText } from "../../../../runtime/api/rule-text.js";
import { builtInLevels } from "../../../../runtime/common/rules/levels.js";

const read = (text) => parseRuleText(text, builtInLevels());

test.each([
  "warn, shop=debug, -vendor,",
  "\ufeffwarn\r\nshop=debug\r\n\r\n-vendor\r\n",
  " WARN ,\n\tshop = Debug\u00a0,,\n - vendor ",
])("the text form of rules reads the same as %j", (text) => {
  expect(read(text)).toEqual({ "": { level: "warn" }, shop: { level: "debug" }, vendor: { muted: true } });
});

test("a wrong rule is told with its line and cause", () => {
  expect(() => read("warn\r\n\r\nshop=loud")).toThrow(/line 3.*"loud" is not a level/);
});
