import { expect, test } from "vitest";
import { CallSite } from "../../../../devtools-panel/model/records/call-site.js";
import { safeStyle } from "../../../../devtools-panel/views/records/safe-style.js";
import { isAtSite } from "../../../../runtime/common/settings/sites.js";

const FILE = "http://shop.test:5173/src/cart.ts";

test.each([
  [`    at add (${FILE}?t=17:10:5)`, "add", "cart.ts:10"],
  [`    at Cart.total (${FILE}:10:5)`, "total", "cart.ts:10"],
  [`    at new Cart (${FILE}:10:5)`, "Cart", "cart.ts:10"],
  [`    at async load (${FILE}:10:5)`, "load", "cart.ts:10"],
  [`    at async ${FILE}:10:5`, undefined, "cart.ts:10"],
  [`    at ${FILE}:10:5`, undefined, "cart.ts:10"],
  [`    at HTMLElement.<anonymous> (${FILE}:10:5)`, undefined, "cart.ts:10"],
  ["    at Page (http://shop.test/app/(shop)/page.js:3:1)", "Page", "page.js:3"],
  ["    at http://shop.test/@fs/src/x.ts:3:1", undefined, "x.ts:3"],
  ["    at http://shop.test/:3:1", undefined, "(index):3"],
  ["    at add (webpack-internal:///./src/cart.js:10:5)", "add", "cart.js:10"],
  [`add@${FILE}?t=17:10:5`, "add", "cart.ts:10"],
  [`add/<@${FILE}:10:5`, undefined, "cart.ts:10"],
  ["@http://shop.test/@fs/src/x.ts:3:1", undefined, "x.ts:3"],
  ["add@/src/cart.ts:10:5", "add", "cart.ts:10"],
  ["@/app/(shop)/@modal/my page.js:3:1", undefined, "my page.js:3"],
])("the frame %s is read, and the runtime knows the sites made from it", (frame, name, label) => {
  const callSite = new CallSite(frame, undefined);
  expect([callSite.function, `${callSite.fileLabel}:${callSite.location.line}`]).toEqual([name, label]);
  const { file, generated } = callSite;
  const sites = [{ file, line: generated.line, column: generated.column }, ...(name ? [{ file, function: name }] : [])];
  expect(sites.map((site) => isAtSite(frame.replace("t=17", "t=18"), site))).toEqual(name ? [true, true] : [true]);
});

test("a %c style keeps colours and weight, and nothing that loads, moves or resizes", () => {
  const style = "color: RED; background: url(/x.png); font-weight:bold; position:fixed; font-size:90px; __proto__:a";
  expect(safeStyle(style)).toEqual({ color: "red", fontWeight: "bold" });
  expect(safeStyle("background: rgb(1 2 3 / 50%)")).toEqual({ backgroundColor: "rgb(1 2 3 / 50%)" });
  expect(safeStyle("background: rgb(0,0,0) url(x); color: var(--x); background-color: u\\72l(x)")).toEqual({});
});
