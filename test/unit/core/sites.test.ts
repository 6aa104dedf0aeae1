import { expect, test } from "vitest";
import { findCaller } from "../../../runtime/api/find-caller.js";
import { isAtSite } from "../../../runtime/common/settings/sites.js";
import { parseFrame } from "../../../runtime/common/stack-frame.js";
import { hook, lg, seen } from "./fresh-tree.js";

const URL = "http://localhost:5173/@fs/src/cart.ts?t=17&from=http://a:12:5";
const FILE = "/@fs/src/cart.ts";

const FRAMES = [
  [`    at total (${URL})`, "total"],
  [`    at Cart.total (${URL})`, "total"],
  [`    at async Cart.total (${URL})`, "total"],
  [`    at Object.total [as sum] (${URL})`, "total"],
  [`    at get total (${URL})`, "total"],
  [`    at new Cart (${URL})`, "Cart"],
  [`    at #größe (${URL})`, "#größe"],
  [`    at ${URL}`, undefined],
  [`    at async ${URL}`, undefined],
  [`total@${URL}`, "total"],
  [`get total@${URL}`, "total"],
  [`async*total@${URL}`, "total"],
  [`Cart.prototype.total@${URL}`, "total"],
  [`setTimeout handler*checkout/total@${URL}`, "total"],
  [`@${URL}`, ""],
];

test.each(FRAMES)("%s is in the function %s, and at its own line", (frame, name) => {
  expect(parseFrame(frame)).toEqual({ function: name, url: URL.slice(0, -5), line: 12, column: 5 });
  const sites = [{ line: 12 }, { line: 12, column: 5 }, { function: name || "total" }, { function: "tota" }];
  expect(sites.map((site) => isAtSite(frame, { file: FILE, ...site }))).toEqual([true, true, !!name, false]);
});

test.each([
  ["/src/cart.ts:12:55", false],
  ["/src/cart.ts:120:5", false],
  ["/src/cart.ts:112:5", false],
  ["/src/cart.ts:5:12", false],
  ["/src/cart.tsx:12:5", false],
  ["/vendor/src/cart.ts:12:5", false],
  ["/src/cart.ts:12:5", true],
])("a call at %s is at /src/cart.ts:12:5: %s", (place, expected) => {
  for (const frame of [`    at f (https://shop.example${place})`, `f@https://shop.example${place}`]) {
    expect(isAtSite(frame, { file: "/src/cart.ts", line: 12, column: 5 })).toBe(expected);
  }
});

test.each(["/my app/cart.js", "file:///app/cart.js", "webpack-internal:///./src/cart.ts", "blob:http://a:80/1f"])(
  "a script at %s, which is on no web origin, is known by all of that",
  (file) => {
    expect(isAtSite(`    at f (${file}:1:2)`, { file, line: 1 })).toBe(true);
  },
);

test.each([
  ["prepareStackTrace", (_, sites) => sites],
  ["prepareStackTrace", () => expect.fail("no stacks")],
  ["prepareStackTrace", () => "nothing to see"],
  ["stackTraceLimit", 0],
])("a caller is found on a page that has set Error.%s, which stays as it was: %#", (option, value) => {
  const before = Error[option];
  const entry = () => findCaller(entry);
  Error[option] = value;
  const [frame, after] = [entry(), Error[option]];
  Error[option] = before;
  expect([frame, after]).toEqual([expect.stringContaining("sites.test.ts:"), value]);
});

test("a call whose site cannot be found is recorded, though its logger has a muted line", () => {
  lg.override({ sites: [{ logger: "shop", file: "/src/cart.ts", line: 3 }] });
  hook.findCaller = () => undefined;
  lg.getLogger("shop").warn("low stock");
  expect(seen.messages()).toEqual(["low stock"]);
});
