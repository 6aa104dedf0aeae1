import { expect, test } from "vitest";
import { collector, hook, lg } from "./fresh-tree.js";

test.each([
  [() => {}, `info is too low: the level of "a.b" is warn, the root's default.`],
  [() => lg.configure("a=error"), 'info is too low: the level of "a.b" is error, set on "a" in code.'],
  [() => lg.override("-*.b"), '"a.b" is muted, set on "*.b" in saved settings.'],
  [() => lg.disable("warn"), "disable() drops calls at or below warn, and only enable() lifts it."],
  [() => lg.silence("a", () => new Promise(() => {})), '"a.b" is muted, set on "a" by the open scope "-a".'],
  [
    () => lg.configure({ loggers: { a: { level: "info", propagate: false } } }),
    'It is recorded, but no handler takes it. Propagation stops at "a".',
  ],
  [
    () => lg.override({ loggers: { a: "info" }, handlers: { seen: { level: "off" } } }),
    "It is recorded, but no handler takes it. Handler seen skips it: its level is off, set in saved settings.",
  ],
])("explain names what stops a call after %s", (setUp, reason) => {
  setUp();
  expect(lg.explain("a.b", "info")).toEqual({ delivered: false, reason, handlers: [] });
  expect(hook.nodes.has("a.b")).toBe(false);
});

test("explain lists the handlers in order, and names filters and open scopes", () => {
  lg.getLogger("a").addHandler(collector());
  lg.getLogger("a").addFilter(() => true);
  expect(lg.scope({ fields: { job: 1 } }, () => lg.explain("a", "warn"))).toEqual({
    delivered: true,
    handlers: ["(unnamed)", "seen"],
    reason: `It goes to (unnamed), seen: the level of "a" is warn, the root's default. A filter on "a" may drop it. The scope "job" is open.`,
  });
});

test("formatTree draws a new tree", () => {
  lg.reset();
  expect(lg.formatTree()).toBe("root  warn (default), handlers: console");
});

test("formatTree draws levels, mutes, handlers, filters and stopped propagation", () => {
  const audit = { ...collector("audit"), level: "error", filter: () => true };
  lg.configure("-vendor, +vendor.auth, shop=info, -**.poll");
  lg.configure({ loggers: { "shop.audit": { handlers: [audit, collector()], propagate: false } } });
  lg.override("shop.cart=debug");
  lg.getLogger("shop.cart.poll").addFilter(function sampled() {});
  lg.getLogger("vendor.ads");
  lg.disable("trace");
  expect(`\n${lg.scope("vendor.auth=7", lg.formatTree)}`).toBe(`
disabled: trace and below
open scope: vendor.auth=7
root  warn (default), handlers: seen
├─ shop  info (code)
│  ├─ audit  info (inherited), handlers: audit[error, filtered] (unnamed), does not propagate
│  └─ cart  debug (saved)
│     └─ poll  debug (inherited), muted (code **.poll), filters: sampled
└─ vendor  warn (inherited), muted (code)
   ├─ ads  warn (inherited), muted (inherited)
   └─ auth  7 (scope), unmuted (code)`);
});
