import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { findMuteByIndex } from "../../../runtime/api/mute-index.js";
import { builtInLevels } from "../../../runtime/common/rules/levels.js";
import { compileShape, escapeShape } from "../../../runtime/common/rules/shape.js";
import { leadingText, liveLeadingArgs } from "../../../runtime/common/values/leading-text.js";
import { compileMute, findMute } from "../../../runtime/core/call-mutes.js";
import { formatMessage } from "../../../runtime/core/message.js";
import { hook, lg, loadTree, reports, seen } from "./fresh-tree.js";

const rule = (text, level = "warn", logger = "shop") => ({ logger, text, level });
const letters = (...units) => fc.array(fc.constantFrom(...units), { maxLength: 7 });

test("a shape matches what a regular expression for it does", () => {
  const SOURCES = { "*": "[^]*", "\\*": "\\*", a: "a", b: "b", ".": "\\.", "\n": "\\n" };
  const property = fc.property(letters(...Object.keys(SOURCES)), letters("a", "b", ".", "*", "\n"), (shape, text) => {
    const oracle = new RegExp(`^${shape.map((unit) => SOURCES[unit]).join("")}$`);
    expect(compileShape(shape.join(""))(text.join(""))).toBe(oracle.test(text.join("")));
  });
  fc.assert(property, { seed: 13, numRuns: 5000 });
});

test("an escaped text is a shape for itself alone", () => {
  const text = letters("a", "*", "\\").map((units) => units.join(""));
  const property = fc.property(text, text, (one, other) => {
    expect([one, other].map(compileShape(escapeShape(one)))).toEqual([true, one === other]);
  });
  fc.assert(property, { seed: 13, numRuns: 2000 });
});

test("the index finds the rule that trying each one finds", () => {
  const text = letters("a", "b", "*", "\\", "%s", "%d", "%c", "%%", "1", " ", "(", "\x1b[1m").map((units) =>
    units.join(""),
  );
  const args = fc.array(
    fc.oneof(
      text,
      fc.constantFrom(1, {}, null, 2n, Symbol("a")),
      text.map((message) => new Error(message)),
    ),
  );
  const found = vi.fn();
  const property = fc.property(fc.array(text, { minLength: 1 }), args, (shapes, given) => {
    const call = [{ levels: builtInLevels() }, shapes.map((shape) => compileMute(rule(shape))), 30, given, undefined];
    expect(findMuteByIndex(...call)).toBe(findMute(...call));
    if (findMute(...call)) found();
  });
  fc.assert(property, { seed: 13, numRuns: 2000 });
  expect(found.mock.calls.length).toBeGreaterThan(200);
});

test("the index sees the same text as the core", () => {
  const text = letters("a", " ", "%", "%s", "%d", "%f", "%c", "%o", "%%", "1.5").map((units) => units.join(""));
  const args = fc.array(fc.oneof(text, text, fc.constantFrom(-0, 1.5, {}, null, undefined, 2n, Symbol("a"))));
  const property = fc.property(args, (given) => {
    const mute = compileMute(rule(formatMessage(liveLeadingArgs(given))));
    expect(findMuteByIndex({ levels: builtInLevels() }, [mute], 30, given, undefined)).toBe(mute);
  });
  fc.assert(property, { seed: 13, numRuns: 2000 });
});

test.each(["configure", "override"])("a rule given to %s covers its subtree, up to its level", (set) => {
  lg.configure("info");
  lg[set]({ messages: [rule("tick * of *")] });
  for (const name of ["shop", "shop.cart", "shopping", ""]) lg.getLogger(name).warn("tick %d of", 1, name || "root");
  lg.getLogger("shop").info("tick 2 of 3", { more: true });
  lg.getLogger("shop").error("tick 3 of 3");
  lg.getLogger("shop").warn("a tick 4 of 3");
  expect(seen.messages()).toEqual(["tick 1 of shopping", "tick 1 of root", "tick 3 of 3", "a tick 4 of 3"]);
});

test.each([
  ["[log] > ready 2", ["[log] >", "ready", 2, { state: 1 }, "after"]],
  ["12:01 DEBUG drawn", ["%c12:01 DEBUG", "color: red", "drawn"]],
  ["ready in 5 ms", ["\x1b[32mready\x1b[0m in %d ms", "5.2"]],
  ["card declined", [new TypeError("card declined"), "again"]],
  ["2 \\* 3", ["2 * 3"]],
  ["0 3 null undefined Symbol(s)", [-0, 3n, null, undefined, Symbol("s")]],
  ["state", ["state", () => {}, "after"]],
])("the page and the panel agree that a call's leading text is %j", async (text, args) => {
  const rows = await rowsOf(() => lg.getLogger("shop").warn(...args));
  expect(rows.map(leadingText).map(escapeShape)).toEqual([text]);
  lg.configure({ messages: [rule(text)] });
  lg.getLogger("shop").warn(...args);
  expect(seen.records.length).toBe(1);
});

test("an object that is shown as text still ends the leading text, also under redaction", async () => {
  const log = () => {
    lg.getLogger("shop").warn(
      "state",
      lg.lazy(() => "open"),
    );
    lg.getLogger("shop").warn("id", { toJSON: () => "A7" });
  };
  const rows = await rowsOf(() => {
    log();
    lg.redact({ keys: ["token"] });
    log();
  });
  expect(rows.map(leadingText)).toEqual(["state", "id", "state", "id"]);
});

/** The values of each record, as a panel gets them. */
async function rowsOf(log) {
  const { Tap } = await import("../../../runtime/agent/tap.js");
  const tap = new Tap(hook, { kind: "page", label: "" }, () => {});
  log();
  await expect.poll(() => tap.queue.length).toBe(seen.records.length);
  return tap.report().records.map((record) => JSON.parse(record[5]));
}

test("matching reads no object, runs no lazy value and takes no stack", () => {
  lg.configure({ messages: [rule("tick"), rule("other")] });
  const touch = vi.fn();
  const traps = { get: touch, has: touch, ownKeys: touch, getOwnPropertyDescriptor: touch };
  const stacks = vi.spyOn(Error, "captureStackTrace");
  lg.getLogger("shop").warn("tick", new Proxy({}, traps), lg.lazy(touch));
  lg.getLogger("shop").warn("tick", lg.lazy(touch));
  const taken = stacks.mock.calls.length;
  stacks.mockRestore();
  expect([seen.records.length, touch.mock.calls, taken]).toEqual([0, [], 0]);
});

test("a first argument that cannot be read costs no record", () => {
  lg.configure({ messages: [rule("tick")] });
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  lg.getLogger("shop").warn(proxy);
  lg.getLogger("shop").warn(Object.defineProperty(new Error(), "message", { get: () => expect.fail("no") }));
  expect([seen.records.length, reports]).toEqual([2, []]);
});

test("configure replaces its own list, leaves it alone unless given one, and reset clears it", () => {
  const logAll = () =>
    ["one", "two", "saved"].filter((text) => {
      const before = hook.recorded;
      lg.getLogger("shop").warn(text);
      return hook.recorded > before;
    });
  lg.override({ messages: [rule("saved")] });
  lg.configure({ messages: [rule("one")] });
  lg.configure({ messages: [rule("two", "WARNING", ".shop.")] });
  lg.configure("warn");
  expect(logAll()).toEqual(["one"]);
  const quiet = vi.spyOn(console, "warn").mockImplementation(() => {});
  lg.reset();
  expect(logAll()).toEqual(["one", "two"]);
  quiet.mockRestore();
});

test.each([
  [{}, "is not an array, for messages"],
  [["tick"], '"tick" is not a plain object'],
  [[{ logger: "shop", text: "tick" }], "a message rule, which needs a level"],
  [[{ text: "tick", level: "info" }], "a message rule, which needs a logger"],
  [[rule("tick", "loud")], '"loud" is not a level'],
  [[rule(/tick/)], "is not text, for text of a message rule"],
  [[rule("* *")], "to silence everything, mute the logger"],
  [[rule("")], "to silence everything, mute the logger"],
  [[rule("a".repeat(1001))], "at most 1000 characters"],
  [[rule("tick", "info", "shop.*")], "a logger's name without wildcards"],
  [[{ ...rule("tick"), muted: true }], '"muted" is not an option of a message rule'],
  [Array(1001).fill(rule("tick")), "a list of at most 1000 rules"],
])("bad message rules %# are refused with their cause, and change nothing", (messages, cause) => {
  for (const set of [lg.configure, lg.override]) {
    expect(() => set({ loggers: { shop: "off" }, messages })).toThrow(cause);
  }
  lg.getLogger("shop").warn("tick");
  expect(seen.messages()).toEqual(["tick"]);
});

test("damaged rules in the mirror are ignored, and the others hold from the first call", async () => {
  const messages = [
    null,
    5,
    "kept",
    {},
    rule("*"),
    rule(5),
    rule(["kept"]),
    rule("kept", "loud"),
    rule("kept", null),
    { ...rule("kept"), logger: 1 },
    rule("tick *"),
  ];
  const sites = [
    { logger: "shop" },
    { logger: "shop", text: "kept", line: 1 },
    { logger: "shop", file: "/a.js", text: 5 },
  ];
  vi.stubGlobal("window", { addEventListener() {} });
  vi.stubGlobal("localStorage", { loggrove: JSON.stringify({ version: 1, messages, sites }) });
  await loadTree();
  vi.unstubAllGlobals();
  for (const text of ["tick 1", "kept"]) lg.getLogger("shop").warn(text);
  expect([seen.messages(), reports]).toEqual([["kept"], []]);
});

test("as many rules as may be, built to backtrack, answer for a huge text", () => {
  const worst = (i) => (i % 2 ? `${"*a".repeat(490)}*b${i}` : `*${"a".repeat(980)}b${i}*`);
  lg.configure({ messages: Array.from({ length: 1000 }, (_, i) => rule(worst(i))) });
  lg.getLogger("shop").warn("a".repeat(1e7));
  lg.getLogger("shop").warn(`${"a".repeat(1500)}b999`);
  // Only the first 2,000 characters count.
  lg.getLogger("shop").warn(`${"a".repeat(2000)}b999`);
  expect([seen.records.map(({ args }) => args[0].length), reports]).toEqual([[1e7, 2004], []]);
});

test("explain names the message rules that cover a level", () => {
  lg.configure({ messages: [rule("tick *", "warn", "")] });
  lg.override({ messages: [rule("poll", "error")] });
  const [tick, poll] = [
    'like "tick *" are muted, set on "root" in code',
    'like "poll" are muted, set on "shop" in saved settings',
  ];
  const named = (level) => [tick, poll].filter((text) => lg.explain("shop.cart", level).reason.includes(text));
  expect(["warn", "error", "critical"].map(named)).toEqual([[tick, poll], [poll], []]);
});

test.each([
  ["follows its call to another line, and takes no other message", {}, ["failed", "beat 3"]],
  ["takes nothing in another file", { file: "/other.ts" }, ["beat 1", "failed", "beat 3"]],
  ["stays on its line if it is pinned", { pinned: true }, ["beat 1", "failed", "beat 3"]],
])("a line's rule with text %s", (_, more, kept) => {
  lg.override({
    sites: [{ logger: "shop", file: import.meta.filename, line: 1, text: "beat *", level: "warn", ...more }],
  });
  const log = lg.getLogger("shop");
  log.warn("beat 1");
  log.warn("failed");
  log.error("beat 3");
  expect(seen.messages()).toEqual(kept);
});
