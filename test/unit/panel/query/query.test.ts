import { expect, test } from "vitest";
import { compileQuery } from "../../../../devtools-panel/model/query/compile.js";
import { suggest } from "../../../../devtools-panel/model/query/complete.js";
import { splitMatches } from "../../../../devtools-panel/model/query/highlight.js";
import { LEVELS, row, testOf } from "./rows.js";

const ROWS = {
  added: row("shop.cart", 10, ["Added %s to the cart", "Fern", { price: 12.5 }], {
    fields: { userId: 42 },
    site: "    at add (http://shop.test/src/cart.ts?t=1:10:5)",
  }),
  slow: row("shop.api", 30, ["GET https://shop.test/api/cart?page=2 was slow", { timing: { ms: 250 } }], {
    fields: { userId: 420 },
    age: 600_000,
  }),
  poll: row("vendor.chat.poll", 15, ['poll() said "nothing" at 10:30', new Map([["ms", 4]])], {
    kind: "worker",
    label: "sync.js",
  }),
  failed: row("shopping", 40, [new Error("Out of stock", { cause: new Error("sku-17") }), { id: "9007199254740993" }]),
  root: row("", 20, ["Größe ändern"], { kind: "frame", label: "help.html" }),
};

test.each([
  ["", "added slow poll failed root"],
  ["FERN", "added"],
  ["cart", "added slow"],
  ["cart slow", "slow"],
  ['"fern to the"', "added"],
  ["“out of stock”", "failed"],
  ['"the fern"', ""],
  ['"said \\"nothing\\""', "poll"],
  ["größe ÄNDERN", "root"],
  ["vendor.chat", "poll"],
  ["420", "slow"],
  ["sku-17", "failed"],
  ["/SKU-\\d+/", "failed"],
  ["/^get .* slow/", "slow"],
  ["/\\Dpoll$/i", "poll"],
  ["/fern|stock/", "added failed"],
  ["/[/]api/", "slow"],
  ["-cart", "poll failed root"],
  ['-"out of" -/^größe/', "added slow poll"],
  ["fern | stock", "added failed"],
  ["fern|stock", "added failed"],
  ["cart slow | stock", "slow"],
  ["(cart slow) | stock", "slow failed"],
  ["-(cart | stock)", "poll root"],
  ["poll()", "poll"],
  ["(poll())", "poll"],
  ["logger:shop", "added slow"],
  ["LOGGER:Shop.Cart", "added"],
  ["logger:shop*", "added slow failed"],
  ["logger:**.poll", "poll"],
  ["logger:shop.cart logger:vendor", "added poll"],
  ["logger:shop logger:vendor level:verbose", "slow poll"],
  ["-logger:shop -logger:vendor", "failed root"],
  ["logger:root", "root"],
  ["level:warn", "slow failed"],
  ["level:WARNING", "slow failed"],
  ["-level:20", "added poll"],
  ["file:cart.ts", "added"],
  ["file:cart.ts:10", "added"],
  ["frame:sync", "poll"],
  ["frame:worker", "poll"],
  ["frame:top", "added slow failed"],
  ["age:5m", "added poll failed root"],
  ["age:0.5h", "added slow poll failed root"],
  ["userId=42", "added"],
  ["USERID==420", "slow"],
  ["userId!=42", "slow"],
  ["ms>100", "slow"],
  ["ms<=4", "poll"],
  ["timing.ms>=250", "slow"],
  ["other.ms>0", ""],
  ["price=12.50", "added"],
  ["id=9007199254740993", "failed"],
  ["id=9007199254740992", ""],
  ["https://shop.test/api/cart?page=2", "slow"],
  ["/api/cart", "slow"],
  ["10:30", "poll"],
  ["error:", "failed"],
  ["file:///tmp/x", ""],
  ['like:"Added * to the cart"', "added"],
  ["LIKE:“Added Fern to the cart”", "added"],
  ['like:"added * to the cart"', ""],
  ['like:"Added *" | like:"Out of stock"', "added failed"],
  ['like:"Fern"', ""],
  ['like:"*price*"', ""],
  ['-like:"* said \\"*\\" at *"', "added slow failed root"],
  ["constructor:x __proto__", ""],
])("%s finds %s", (query, expected) => {
  const passes = testOf(query);
  expect(Object.keys(ROWS).filter((name) => passes(ROWS[name]))).toEqual(expected.split(" ").filter(Boolean));
});

test.each([
  ['"out of', "A closing quote is missing."],
  ['like:"out of', "A closing quote is missing."],
  ["/sku", "A closing / is missing."],
  ["/sku(/", "not valid"],
  ["/(?=a)/", "Lookaround"],
  ["/(a)\\1/", "backreferences"],
  ["/(a{1,100}){1,9}/", "too large"],
  ["(cart", "A closing bracket is missing."],
  ["cart)", "never opened"],
  ["()", "empty"],
  ["cart |", "need a term"],
  ["| cart", "need a term"],
  ["cart -", "needs a term"],
  ["level:", "needs a value"],
  ["level:wa", "“wa” is not a level: trace, debug, verbose, info, warn, error, critical or a number."],
  ["level:constructor", "not a level"],
  ["age:5", "a number and a unit"],
  ["ms>", "needs a value"],
  ["ms>fast", "needs a number"],
  ["(".repeat(1000), "nested too deeply"],
  ["a".repeat(2001), "at most 2000"],
])("a query that is not whole says what is wrong (%#)", (query, message) => {
  expect(() => testOf(query)).toThrow(message);
});

test("expressions that would backtrack for ever get an answer", () => {
  const long = row("shop", 20, [`${"a".repeat(60_000)}!`]);
  for (const query of ["/(a+)+$/", "/^(a|aa)*b/", "/(.*)*(.*)*x/"]) expect(testOf(query)(long)).toBe(false);
  expect(testOf("/(a+)+!/")(long)).toBe(true);
});

test.each([
  ["cart", "Cart and cart", "[Cart] and [cart]"],
  ["car art", "a cart", "a [cart]"],
  ["/\\d+/ -sku", "sku-17 and 4", "sku-[17] and [4]"],
  ["/x*/", "abc", "abc"],
  ["bul", "İstanbul", "İstan[bul]"],
  ['like:"Took * ms"', "Took 12 ms", "[Took] 12 [ms]"],
  ['-like:"Took * ms"', "Took 12 ms", "Took 12 ms"],
  ['like:"[player] loading *"', "loading 7", "[loading] 7"],
  ["level:warn ms>1", "warn ms", "warn ms"],
])("%s highlights %s as %s", (query, text, expected) => {
  const runs = splitMatches(text, compileQuery(query, LEVELS).highlights);
  expect(runs.map((run, i) => (i % 2 ? `[${run}]` : run)).join("")).toBe(expected);
});

test.each([
  ["l^", ["logger:", "level:", "like:", "level:warn cart"]],
  ["slow -logger:ca^ x", ["slow -logger:shop.cart x", 'slow -logger:"my cart" x']],
  ['logger:"my c^a" x', ['logger:"my cart" x']],
  ['x -like:"my c^', ['x -like:"my cart"']],
  ["like:shop.^ x", ['like:"shop.cart" x']],
  ['like:"my cart"^', []],
  ["(lev^)", ["(level:)"]],
  ["logger:shop.cart^", []],
  ["cart ^", []],
])("completing %s", (typed, expected) => {
  const values = () => ["shop", "shop.cart", "my cart"];
  const offered = suggest(typed.replace("^", ""), typed.indexOf("^"), ["level:warn cart"], values);
  expect(offered.map(({ query }) => query)).toEqual(expected);
});
